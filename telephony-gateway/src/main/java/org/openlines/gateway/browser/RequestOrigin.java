package org.openlines.gateway.browser;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.URI;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The client address and the web origin of a request to the call-in socket. */
final class RequestOrigin {
    private static final int IPV6_NETWORK_BYTES = 8;

    private RequestOrigin() {}

    /**
     * The address to rate-limit. X-Forwarded-For is trusted only from a loopback or private peer, and only its last
     * entry. An IPv6 /64 counts as one address.
     */
    static String address(String peer, @Nullable String forwardedFor) {
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(peer);
        if (address != null && forwardedFor != null && isNear(address)) {
            String last = forwardedFor.substring(forwardedFor.lastIndexOf(',') + 1);
            InetAddress forwarded = NetUtil.createInetAddressFromIpAddressString(last.strip());
            address = forwarded == null ? address : forwarded;
        }
        if (address == null) {
            return peer;
        }
        byte[] bytes = address.getAddress();
        return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES));
    }

    /** Another site's page must not place calls. A client that is no browser sends no origin. */
    static boolean isOwnPage(@Nullable String origin, @Nullable String host, Optional<URI> publicUrl) {
        if (origin == null) {
            return true;
        }
        String authority = origin.replaceFirst("^https?://", "");
        return authority.equalsIgnoreCase(host)
                || publicUrl
                        .filter(url ->
                                authority.equalsIgnoreCase(url.getAuthority().replaceFirst(":443$", "")))
                        .isPresent();
    }

    private static boolean isNear(InetAddress address) {
        boolean uniqueLocal = address.getAddress().length > 4 && (address.getAddress()[0] & 0xFE) == 0xFC;
        return address.isLoopbackAddress() || address.isSiteLocalAddress() || uniqueLocal;
    }
}

package org.openlines.router.icecast;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;
import org.openlines.router.config.RouterConfig;

/**
 * @param url of the mount, without credentials
 * @param bitrate in kbit/s
 * @param on whether the host has started it, which outlives a restart
 */
public record IcecastSettings(
        @Nullable URI url,
        String user,
        @Nullable String password,
        Format format,
        int bitrate,
        String name,
        boolean on) {
    public static final IcecastSettings NONE =
            new IcecastSettings(null, "source", null, Format.MP3, 128, "Open Lines", false);

    public enum Format {
        MP3,
        OPUS
    }

    public static IcecastSettings from(RouterConfig config) {
        return config.icecastUrl()
                .map(
                        address -> NONE.at(address)
                                .orElseThrow(
                                        () -> new Settings.Invalid(
                                                "OPENLINES_ICECAST_URL is not a mount's address: give http://source:password@host:8000/mount.")))
                .orElse(NONE);
    }

    /** Takes credentials out of the address. A password is never carried over to another server. */
    Optional<IcecastSettings> at(String address) {
        try {
            URI given = new URI(address);
            boolean web = "http".equals(given.getScheme()) || "https".equals(given.getScheme());
            if (!web
                    || given.getHost() == null
                    || given.getPort() > 0xFFFF
                    || given.getPath().length() < 2) {
                return Optional.empty();
            }
            URI mount = new URI(given.getScheme(), null, given.getHost(), given.getPort(), given.getPath(), null, null);
            String[] login = given.getUserInfo() == null
                    ? new String[] {user}
                    : given.getUserInfo().split(":", 2);
            String kept = url != null && url.getAuthority().equals(mount.getAuthority()) ? password : null;
            return Optional.of(new IcecastSettings(
                    mount, login[0], login.length > 1 ? login[1] : kept, format, bitrate, name, on));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    IcecastSettings turned(boolean state) {
        return new IcecastSettings(url, user, password, format, bitrate, name, state);
    }

    @Override
    public String toString() {
        return format + " to " + url;
    }
}

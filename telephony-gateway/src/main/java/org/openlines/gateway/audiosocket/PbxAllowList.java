package org.openlines.gateway.audiosocket;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import org.openlines.contracts.Settings;
import org.openlines.gateway.config.GatewayConfig;

/** The PBXs that may connect. AudioSocket has no other protection. */
final class PbxAllowList {
    static final String SETTING = GatewayConfig.AUDIOSOCKET_ALLOW;

    private final List<IpSubnetFilterRule> networks;

    /** @param list addresses and networks, with commas or spaces between */
    PbxAllowList(String list) {
        networks = Arrays.stream(list.split("[,;\\s]+", -1))
                .filter(entry -> !entry.isEmpty())
                .map(PbxAllowList::network)
                .toList();
    }

    boolean has(String address) {
        InetAddress parsed = NetUtil.createInetAddressFromIpAddressString(address);
        return parsed != null
                && networks.stream().anyMatch(network -> network.matches(new InetSocketAddress(parsed, 0)));
    }

    private static IpSubnetFilterRule network(String entry) {
        String[] parts = entry.split("/", 2);
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        if (address != null && (parts.length == 1 || parts[1].matches("\\d{1,3}"))) {
            int width = 8 * address.getAddress().length;
            int bits = parts.length == 1 ? width : Integer.parseInt(parts[1]);
            if (bits <= width) {
                return new IpSubnetFilterRule(address, bits, IpFilterRuleType.ACCEPT);
            }
        }
        throw new Settings.Invalid("%s holds \"%s\": give addresses or networks, such as 192.168.1.20, 10.0.0.0/24."
                .formatted(SETTING, entry));
    }
}

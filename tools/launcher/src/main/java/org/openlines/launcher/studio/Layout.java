package org.openlines.launcher.studio;

import java.net.URI;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.process.Ports;

/** Which services run here, and where each listens. */
record Layout(Map<Service, Address> addresses) {
    record Address(String host, int port) {
        URI url() {
            String reachable = host.equals("0.0.0.0") || host.equals("::") ? Ports.LOOPBACK : host;
            return URI.create("http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port);
        }
    }

    /** A service that is left out gets an address too, so that the others find it down rather than look for it elsewhere. */
    static Layout of(Settings settings, int consolePort, Ports ports) {
        Map<Service, Address> addresses = new EnumMap<>(Service.class);
        String console = settings.text("OPENLINES_CONSOLE_HOST").orElse(Ports.LOOPBACK);
        String gateway = settings.text("OPENLINES_GATEWAY_HOST").orElse(Ports.LOOPBACK);
        addresses.put(Service.DASHBOARD, new Address(console, ports.claim(console, consolePort, "console")));
        addresses.put(
                Service.TELEPHONY_GATEWAY, new Address(gateway, ports.claim(gateway, consolePort + 1, "gateway")));
        for (Service service : Service.values()) {
            addresses.computeIfAbsent(service, any -> new Address(Ports.LOOPBACK, ports.pick()));
        }
        return new Layout(addresses);
    }

    /** All but those in {@code OPENLINES_WITHOUT}. */
    static Set<Service> wanted(Settings settings) {
        Set<Service> wanted = EnumSet.allOf(Service.class);
        for (String name : settings.text("OPENLINES_WITHOUT").orElse("").split("[,\\s]+", -1)) {
            if (!name.isEmpty()) {
                wanted.remove(inFolder(name)
                        .orElseThrow(() -> new Settings.Invalid("OPENLINES_WITHOUT has \"" + name
                                + "\": give services' folders, such as audio-router.")));
            }
        }
        return wanted;
    }

    static Optional<Service> inFolder(String name) {
        return Arrays.stream(Service.values())
                .filter(service -> service.folder().equals(name))
                .findFirst();
    }

    static String folders() {
        return Arrays.stream(Service.values()).map(Service::folder).collect(Collectors.joining(", "));
    }

    Address of(Service service) {
        return Objects.requireNonNull(addresses.get(service));
    }
}

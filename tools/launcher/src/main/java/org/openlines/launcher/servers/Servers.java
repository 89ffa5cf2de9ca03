package org.openlines.launcher.servers;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.contracts.Settings;
import org.openlines.launcher.process.Ports;
import org.openlines.launcher.studio.DataFolder;
import org.openlines.launcher.studio.StudioCredentials;

/** Kafka, Redis and PostgreSQL, each unless the user has named a server of their own. */
public final class Servers {
    public static final List<String> SETTINGS =
            List.of(EmbeddedKafka.SETTING, EmbeddedRedis.SETTING, EmbeddedPostgres.SETTING);

    private static final Pattern HOST_AND_PORT = Pattern.compile("([\\w.-]+)(?::(\\d{1,5}))?");
    private static final int CONNECT_MS = 5_000;

    private Servers() {}

    public static List<Server> embedded(
            Settings settings, DataFolder data, StudioCredentials secrets, Ports ports, Binaries binaries)
            throws IOException, InterruptedException {
        List<Server> servers = new ArrayList<>();
        if (settings.text(EmbeddedKafka.SETTING).isEmpty()) {
            servers.add(EmbeddedKafka.create(data, ports, settings));
        }
        if (settings.text(EmbeddedRedis.SETTING).isEmpty()) {
            servers.add(EmbeddedRedis.create(data, binaries, ports.pick(), secrets.redisPassword()));
        }
        if (settings.text(EmbeddedPostgres.SETTING).isEmpty()) {
            servers.add(EmbeddedPostgres.create(data, binaries, ports.pick(), secrets.postgresPassword()));
        }
        return servers;
    }

    /** Why the user's own server, if the setting names one, cannot be reached. */
    public static Optional<String> unreachable(Settings settings, String setting) {
        List<InetSocketAddress> addresses =
                settings.text(setting).map(Servers::addresses).orElse(List.of());
        if (addresses.isEmpty() || addresses.stream().anyMatch(Servers::answers)) {
            return Optional.empty();
        }
        return Optional.of(
                "Nothing answers at %s:%d, which %s names. Start that server, or leave the setting out to use the embedded one."
                        .formatted(
                                addresses.get(0).getHostString(),
                                addresses.get(0).getPort(),
                                setting));
    }

    /** Empty for a form that only the server's own client understands. */
    private static List<InetSocketAddress> addresses(String value) {
        String hosts =
                value.replaceFirst("^[\\w:]+://", "").replaceFirst("[/?].*", "").replaceFirst(".*@", "");
        int usualPort = value.startsWith("redis") ? 6379 : 5432;
        return Arrays.stream(hosts.split(",", -1))
                .map(host -> HOST_AND_PORT.matcher(host.strip()))
                .filter(Matcher::matches)
                .map(host -> InetSocketAddress.createUnresolved(
                        host.group(1),
                        host.group(2) == null ? usualPort : Math.min(Integer.parseInt(host.group(2)), 65_535)))
                .toList();
    }

    private static boolean answers(InetSocketAddress address) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_MS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** The servers have no use for the user's keys. */
    static Map<String, String> plainEnvironment() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.keySet().removeIf(name -> !name.matches("PATH|HOME|TZ|LANG|LC_ALL|LC_CTYPE|LD_LIBRARY_PATH"));
        environment.put("MALLOC_ARENA_MAX", "2");
        return environment;
    }
}

package org.openlines.launcher.studio;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Ports;
import org.openlines.launcher.servers.Binaries;
import org.openlines.launcher.servers.Server;
import org.openlines.launcher.servers.Servers;
import org.openlines.launcher.settings.EnvOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a whole studio on this computer. */
@Command(name = "up", description = "Start the studio, and run until stopped.")
public class UpCommand implements Callable<Integer> {
    @Command(name = "demo", description = "Start the studio, with simulated callers phoning in.")
    public static final class Demo extends UpCommand {
        @Override
        void whenReady(Studio studio) {
            studio.startDemo();
            System.out.println("Simulated callers are phoning in.");
        }
    }

    private static final String API_TOKEN = "OPENLINES_API_TOKEN";

    @Mixin
    DataOption dataOption = new DataOption();

    @Mixin
    EnvOption envOption = new EnvOption();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The console's port; the gateway takes N+1 (default: 8000).")
    int port = 8000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Installation installation = Installation.find();
        Settings user = envOption.load(installation);
        Preflight.checkSettings(user);
        DataFolder data = dataOption.folder(installation);
        FileChannel lock = data.lock();
        try (lock) {
            run(installation, data, user);
        }
        return 0;
    }

    void whenReady(Studio studio) {}

    /** The services that get an address, and that {@link #serve} is left to start. */
    Set<Service> runFromSources() {
        return Set.of();
    }

    /** Once the studio has started. The studio stops when this returns. */
    void serve(Studio studio, Layout layout, String signInPath) throws IOException, InterruptedException {
        System.out.println("Ready: " + layout.of(Service.DASHBOARD).url() + signInPath);
        whenReady(studio);
        studio.keepHouse();
    }

    private void run(Installation installation, DataFolder data, Settings user)
            throws IOException, InterruptedException {
        Ports ports = new Ports();
        Layout layout = Layout.of(user, port, ports);
        Set<Service> wanted = Layout.wanted(user);
        wanted.addAll(runFromSources());
        Preflight.run(installation, user, wanted);

        System.out.println("Starting the studio in " + data.root());
        Disk.deleteTree(data.run());
        StudioCredentials secrets = StudioCredentials.of(data);
        UserCache cache = UserCache.of(user);
        List<Server> servers = Servers.embedded(user, data, secrets, ports, new Binaries(cache.programs()));
        Map<String, String> access = access(user, secrets, layout, wanted);
        Map<String, String> joined = new HashMap<>(user.all());
        joined.putAll(access);
        servers.forEach(server -> joined.put(server.setting(), server.address()));
        joined.put("OPENLINES_DATA_DIR", data.root().toString());
        joined.put("OPENLINES_PIDS_FILE", data.pids().toString());
        // No other gateway could take the calls over, and the tether allows 8 s.
        joined.putIfAbsent("OPENLINES_DRAIN_SECONDS", "2");
        joined.putIfAbsent("OPENLINES_INSTANCE", "studio");

        Map<Service, Layout.Address> services = new EnumMap<>(layout.addresses());
        services.keySet().retainAll(wanted);
        services.keySet().removeAll(runFromSources());
        Studio studio = new Studio(installation, data, new Settings(joined));
        studio.start(servers, services);

        ProcessHandle self = ProcessHandle.current();
        new RunningStudio(
                        self.pid(),
                        RunningStudio.startOf(self),
                        installation.home().toString(),
                        data.root().toString(),
                        port,
                        access)
                .announce(cache);
        String token = URLEncoder.encode(access.getOrDefault(API_TOKEN, ""), StandardCharsets.UTF_8);
        serve(studio, layout, "/sign-in?token=" + token);
    }

    /** The addresses and tokens through which services and tools reach each other. */
    private static Map<String, String> access(
            Settings user, StudioCredentials secrets, Layout layout, Set<Service> wanted) {
        Map<String, String> access = new HashMap<>(Map.of(
                API_TOKEN,
                secrets.apiToken(),
                "OPENLINES_INTERNAL_TOKEN",
                secrets.internalToken(),
                "OPENLINES_SIMULATOR_TOKEN",
                secrets.simulatorToken()));
        access.replaceAll((name, generated) -> user.text(name).orElse(generated));
        for (Service service : Service.values()) {
            String here = layout.of(service).url().toString();
            access.put(
                    service.urlSetting(),
                    wanted.contains(service)
                            ? here
                            : user.text(service.urlSetting()).orElse(here));
        }
        return access;
    }
}

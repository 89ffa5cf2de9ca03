package org.openlines.launcher.studio;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Jvm;
import org.openlines.launcher.process.Program;
import org.openlines.launcher.process.SharedClasses;
import org.openlines.launcher.process.Supervisor;
import org.openlines.launcher.servers.Server;

/** The processes of one studio, which run until the launcher stops. */
final class Studio {

    private static final long HOUSEKEEPING_MS = 10_000;

    private final Installation installation;
    private final DataFolder data;
    private final Settings settings;
    private final Supervisor supervisor;
    private final SharedClasses classes;

    /** @param settings the user's, with those that join the processes */
    Studio(Installation installation, DataFolder data, Settings settings) throws IOException {
        this.installation = installation;
        this.data = data;
        this.settings = settings;
        this.supervisor = new Supervisor(data.root(), data.logs(), data.pids());
        this.classes = new SharedClasses(
                installation, UserCache.of(settings).classes(), data.run().resolve("classes"));
    }

    /** Starts everything at once, and returns when calls can be taken. */
    void start(List<Server> servers, Map<Service, Layout.Address> services) throws InterruptedException {
        List<String> stoppedFirst = new ArrayList<>(List.of("demo"));
        services.keySet().forEach(service -> stoppedFirst.add(service.folder()));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(stoppedFirst)));
        servers.forEach(server -> supervisor.start(classes.fit(server.program(), data.root())));
        Map<String, URI> urls = new HashMap<>();
        services.forEach((service, address) -> {
            supervisor.start(classes.fit(program(service, address), data.root()));
            urls.put(service.folder(), address.url());
        });
        Readiness.await(urls, supervisor, data.logs());
        supervisor.established();
        if (classes.missing() && services.size() == Service.values().length) {
            shareClasses();
        }
    }

    void startDemo() {
        List<String> command = Jvm.TOOL.command("demo", data.temporary("demo"), settings);
        command.addAll(List.of("-jar", installation.tool("simulator").toString(), "demo"));
        supervisor.start(new Program("demo", command, settings.all(), "TERM", () -> data.clearTemporary("demo")));
    }

    /** Does not return: a signal ends the launcher. */
    void keepHouse() throws InterruptedException {
        while (true) {
            Thread.sleep(HOUSEKEEPING_MS);
            try {
                data.logs().rotate();
            } catch (IOException e) {
                System.err.println("Cannot rotate the logs: " + e.getMessage());
            }
        }
    }

    private void shareClasses() throws InterruptedException {
        System.out.println("Making later starts quicker, once.");
        try {
            classes.make();
        } catch (IOException e) {
            System.err.println("Later starts will be no quicker: " + e.getMessage());
        }
    }

    private Program program(Service service, Layout.Address address) {
        String name = service.folder();
        List<String> command = new ArrayList<>(List.of("nice", "-n", Integer.toString(niceness(service))));
        command.addAll(Jvm.of(service).command(name, data.temporary(name), settings));
        command.addAll(List.of("-jar", installation.jar(service).toString()));
        return new Program(name, command, environment(address), "TERM", () -> data.clearTemporary(name));
    }

    /** That of the service which listens at this address. */
    Map<String, String> environment(Layout.Address address) {
        Map<String, String> environment = new HashMap<>(settings.all());
        environment.put("OPENLINES_HTTP_HOST", address.host());
        environment.put("OPENLINES_HTTP_PORT", String.valueOf(address.port()));
        environment.putIfAbsent("MALLOC_ARENA_MAX", "2");
        if (Runtime.getRuntime().availableProcessors() <= 2) {
            // Two would only take turns, and let a later call pass an earlier one.
            environment.putIfAbsent("QUARKUS_VERTX_EVENT_LOOPS_POOL_SIZE", "1");
        }
        return environment;
    }

    /** Live sound comes first, then whoever is ringing, and the speech engines get what is left. */
    private static int niceness(Service service) {
        return switch (service) {
            case TELEPHONY_GATEWAY, AUDIO_ROUTER, DASHBOARD -> 0;
            case CALL_QUEUE_SERVICE -> 3;
            case AGENT_SERVICE -> 12;
            case TRANSCRIPTION_SERVICE, TTS_SERVICE -> 14;
        };
    }

    private void stop(List<String> first) {
        System.out.println("Stopping.");
        try {
            supervisor.stop(first);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.openlines.launcher.studio;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Service;
import org.openlines.launcher.Failure;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Ports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A studio in which one service, or the console, runs from its sources on this terminal. */
@Command(name = "dev", description = "Start the studio, with a service or the console reloading as you edit it.")
public final class DevCommand extends UpCommand {
    private static final String CONSOLE = "console";
    private static final long POLL_MS = 250;

    @Parameters(paramLabel = "SERVICE", description = "A service's folder, such as audio-router; or console.")
    String name = "";

    @Override
    Set<Service> runFromSources() {
        if (name.equals(CONSOLE)) {
            return Set.of();
        }
        return Set.of(Layout.inFolder(name.replaceFirst("/$", ""))
                .orElseThrow(() -> new Failure(
                        "There is no service \"%s\". Give console, or one of %s.".formatted(name, Layout.folders()))));
    }

    @Override
    void serve(Studio studio, Layout layout, String signInPath) throws IOException, InterruptedException {
        URI dashboard = layout.of(Service.DASHBOARD).url();
        if (name.equals(CONSOLE)) {
            Layout.Address vite = new Layout.Address(
                    Ports.LOOPBACK, new Ports().claim(Ports.LOOPBACK, port + 2, "console's sources"));
            watch(vite(vite, dashboard), vite.url(), vite.url() + signInPath);
        } else {
            Service service = runFromSources().iterator().next();
            Layout.Address address = layout.of(service);
            watch(
                    quarkus(service, studio.environment(address)),
                    Readiness.probe(address.url()),
                    dashboard + signInPath);
        }
    }

    private static ProcessBuilder quarkus(Service service, Map<String, String> environment) {
        ProcessBuilder maven = new ProcessBuilder(List.of(
                        "mvn",
                        "-ntp",
                        "-pl",
                        service.folder(),
                        "-am",
                        "process-classes",
                        "quarkus:dev",
                        "-Dquarkus.analytics.disabled=true",
                        // Each reload would build it again.
                        "-Dquarkus.swagger-ui.enabled=false",
                        "-Djvm.args=-XX:+UseSerialGC -Xms512m -XX:MetaspaceSize=512m"))
                .directory(Installation.find().home().toFile());
        maven.environment().putAll(environment);
        return maven;
    }

    private static ProcessBuilder vite(Layout.Address address, URI dashboard) {
        ProcessBuilder vite = new ProcessBuilder(List.of(
                        "node",
                        "node_modules/vite/bin/vite.js",
                        "--host",
                        address.host(),
                        "--port",
                        Integer.toString(address.port()),
                        "--strictPort",
                        "--clearScreen",
                        "false"))
                .directory(
                        Installation.find().home().resolve("dashboard/console").toFile());
        vite.environment().put(Service.DASHBOARD.urlSetting(), dashboard.toString());
        return vite;
    }

    /**
     * Runs it until it ends. Quarkus looks for edits only when a request comes, and a service may get nothing but Kafka's
     * messages, so the probe goes on after it is ready.
     */
    private void watch(ProcessBuilder command, URI probe, String signInLink) throws IOException, InterruptedException {
        Process process = command.inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
        boolean ready = false;
        while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
            if (Readiness.answers(probe) && !ready) {
                ready = true;
                System.out.println("Ready: " + signInLink);
            }
        }
        if (!ready) {
            throw new Failure(name + " did not start. The cause is above.");
        }
    }

    /** Maven runs the service in a process of its own, which a half-stopped studio could keep waiting. */
    private static void stop(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroy();
        process.onExit().completeOnTimeout(process, 8, TimeUnit.SECONDS).join().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}

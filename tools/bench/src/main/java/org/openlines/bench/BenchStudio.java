package org.openlines.bench;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.launch.FreePorts;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.simulator.launch.StudioFolder;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.simulator.studio.Processes;

/** A whole studio on loopback, with a simulated Twilio in front of it and a stand-in as its language model. */
public final class BenchStudio implements AutoCloseable {
    private final AtomicInteger numbers = new AtomicInteger((int) (System.currentTimeMillis() / 1000 % 9_000));
    private final StudioFolder folder;
    private final Carrier carrier;
    private final ModelStandIn model;
    private final Api api;
    private final Events events;
    private @Nullable LauncherProcess launcher;
    private final Duration startTime;

    private BenchStudio(StudioFolder folder, boolean start) {
        this.folder = folder;
        carrier = new Carrier(folder.account(Dialect.TWILIO), folder.gatewayUrl(), folder.publicUrl());
        carrier.api().listen(folder.portOf("TWILIO_API_URL"));
        model = new ModelStandIn(folder.portOf("OPENLINES_LLM_URL"));
        long began = System.nanoTime();
        launcher = start ? launch(folder) : null;
        startTime = Duration.ofNanos(System.nanoTime() - began);
        api = folder.api();
        events = Events.open(api);
    }

    static BenchStudio attach(Path folder) throws IOException {
        return new BenchStudio(StudioFolder.open(folder), false);
    }

    static BenchStudio start(Map<String, String> more) throws IOException {
        int port = FreePorts.inARow(4);
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("OPENLINES_TEST_PORT", Integer.toString(port));
        settings.put("OPENLINES_API_TOKEN", UUID.randomUUID().toString());
        settings.put("OPENLINES_PUBLIC_URL", "https://tunnel.invalid");
        settings.put("OPENLINES_SCREENER", "off");
        settings.put("OPENLINES_OLLAMA", "off");
        settings.put("OPENLINES_LLM_URL", loopback(port + 3) + "/v1");
        settings.put("OPENLINES_LLM_MODEL", "stand-in");
        settings.put("MAX_QUEUE_SIZE", "250");
        settings.put("TWILIO_ACCOUNT_SID", "AC" + "0".repeat(32));
        settings.put("TWILIO_AUTH_TOKEN", UUID.randomUUID().toString());
        settings.put("TWILIO_PHONE_NUMBER", "+12125550100");
        settings.put("TWILIO_API_URL", loopback(port + 2).toString());
        settings.putAll(more);
        return new BenchStudio(StudioFolder.create(Files.createTempDirectory("openlines-bench"), settings), true);
    }

    /** Signed in as the host. */
    public Api api() {
        return api;
    }

    public Events events() {
        return events;
    }

    public Carrier carrier() {
        return carrier;
    }

    public URI gatewayUrl() {
        return folder.gatewayUrl();
    }

    public URI publicUrl() {
        return folder.publicUrl();
    }

    public ModelStandIn model() {
        return model;
    }

    public Path dataDir() {
        return folder.dataDir();
    }

    /** The launcher's process; absent for an attached studio. */
    public Optional<ProcessHandle> launcher() {
        return Optional.ofNullable(launcher).map(LauncherProcess::handle);
    }

    /** The launcher and all that it runs; for an attached studio, the processes that its status page lists. */
    public Usage usage() {
        if (launcher != null) {
            return new Usage(List.of(launcher.handle()));
        }
        Processes processes = new Processes(api);
        return new Usage(processes.names().stream()
                .flatMap(name -> ProcessHandle.of(processes.pid(name)).stream())
                .toList());
    }

    /** From the launcher's start to {@code Ready}, with a new data folder. */
    public Duration startTime() {
        return startTime;
    }

    /** Ends the launcher and all that it runs at once, as {@code kill -9} does, and starts it on the same data. */
    public void killAndStartAgain() {
        if (launcher == null) {
            throw new IllegalStateException("This studio is only attached.");
        }
        launcher.killAll();
        launcher = launch(folder);
    }

    /** A New York number; they repeat after 9,000. */
    public String newNumber() {
        return "+1929555%04d".formatted(1_000 + numbers.incrementAndGet() % 9_000);
    }

    /** A new caller whose stream the studio has accepted. */
    public Call call() {
        Call call = carrier.call(newNumber()).awaitConnected();
        events.awaitState("line/" + call.sid(), line -> line.path("connected").asBoolean());
        return call;
    }

    public Call callOnAir() {
        Call call = call();
        api.post("/api/queue/take/" + call.sid());
        events.awaitState(
                "line/" + call.sid(), line -> line.at("/path/bus").asText().equals("air"));
        return call;
    }

    @Override
    public void close() {
        carrier.close();
        events.close();
        model.close();
        if (launcher != null) {
            launcher.close();
            folder.delete();
        }
    }

    private static LauncherProcess launch(StudioFolder folder) {
        Map<String, String> environment = LauncherProcess.safeEnvironment();
        environment.put("OPENLINES_NO_BUILD", "1");
        return folder.start(Home.product(), environment);
    }

    private static URI loopback(int port) {
        return URI.create("http://127.0.0.1:" + port);
    }
}

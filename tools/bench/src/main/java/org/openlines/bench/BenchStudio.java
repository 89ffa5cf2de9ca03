package org.openlines.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.simulator.studio.Processes;

/** A whole studio on loopback, with a simulated Twilio in front of it and a stand-in as its language model. */
public final class BenchStudio implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(10);
    private static final String SETTINGS_FILE = "studio.env";

    /** The user's own keys and servers must never be reached from a benchmark. */
    private static final String FOREIGN_SETTINGS =
            "(TWILIO|SIGNALWIRE|TELNYX|AGUI|OPENLINES_(LLM|STT|TTS|AUDIO|AUDIOSOCKET))_.*|.*_API_KEY|KAFKA_.*|REDIS_URL|DATABASE_URL";

    private final AtomicInteger numbers = new AtomicInteger((int) (System.currentTimeMillis() / 1000 % 9_000));
    private final Path folder;
    private final Map<String, String> settings;
    private final Carrier carrier;
    private final ModelStandIn model;
    private final Api api;
    private final Events events;
    private @Nullable Process launcher;
    private final Duration startTime;

    private BenchStudio(Path folder, boolean start) throws IOException {
        this.folder = folder;
        settings = Files.readAllLines(folder.resolve(SETTINGS_FILE)).stream()
                .filter(line -> line.matches("\\w+=.*"))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].strip(), (earlier, later) -> later));
        int port = Integer.parseInt(setting("OPENLINES_TEST_PORT"));
        String token = setting("TWILIO_AUTH_TOKEN");
        Account account = new Account(
                Dialect.TWILIO, "twilio", setting("TWILIO_ACCOUNT_SID"), token, token, setting("TWILIO_PHONE_NUMBER"));
        carrier = new Carrier(account, gatewayUrl(), publicUrl());
        carrier.api().listen(URI.create(setting("TWILIO_API_URL")).getPort());
        model = new ModelStandIn(URI.create(setting("OPENLINES_LLM_URL")).getPort());
        long began = System.nanoTime();
        launcher = start ? launch(port) : null;
        startTime = Duration.ofNanos(System.nanoTime() - began);
        api = Api.anonymous(loopback(port)).withToken(setting("OPENLINES_API_TOKEN"));
        events = Events.open(api);
    }

    static BenchStudio attach(Path folder) throws IOException {
        if (!Files.isReadable(folder.resolve(SETTINGS_FILE))) {
            throw new IllegalArgumentException("There is no " + folder.resolve(SETTINGS_FILE) + " to attach to.");
        }
        return new BenchStudio(folder, false);
    }

    static BenchStudio start(Map<String, String> more) throws IOException {
        int port = freePorts(4);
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
        Path folder = Files.createTempDirectory("openlines-bench");
        Files.write(
                folder.resolve(SETTINGS_FILE),
                settings.entrySet().stream().map(Object::toString).toList());
        return new BenchStudio(folder, true);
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
        return loopback(Integer.parseInt(setting("OPENLINES_TEST_PORT")) + 1);
    }

    public URI publicUrl() {
        return URI.create(setting("OPENLINES_PUBLIC_URL"));
    }

    public ModelStandIn model() {
        return model;
    }

    public Path dataDir() {
        return folder.resolve("data");
    }

    /** The launcher's process; absent for an attached studio. */
    public Optional<ProcessHandle> launcher() {
        return Optional.ofNullable(launcher).map(Process::toHandle);
    }

    /** The launcher and all that it runs; for an attached studio, the processes that its status page lists. */
    public Usage usage() {
        if (launcher != null) {
            return new Usage(List.of(launcher.toHandle()));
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
        ProcessHandle old = launcher().orElseThrow(() -> new IllegalStateException("This studio is only attached."));
        List<ProcessHandle> all =
                Stream.concat(Stream.of(old), old.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        Wait.until(
                "every process to die",
                () -> all.stream().allMatch(each -> each.info().command().isEmpty()));
        try {
            launcher = launch(api.url().getPort());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
    public void close() throws IOException {
        carrier.close();
        events.close();
        model.close();
        if (launcher != null) {
            launcher.destroy();
            launcher.onExit().join();
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private Process launch(int port) throws IOException {
        Path log = folder.resolve("launcher.log");
        ProcessBuilder command = new ProcessBuilder(
                Home.product().resolve("openlines").toString(),
                "up",
                "--data=" + dataDir(),
                "--env=" + folder.resolve(SETTINGS_FILE),
                "--port=" + port);
        command.environment().keySet().removeIf(name -> settings.containsKey(name) || name.matches(FOREIGN_SETTINGS));
        command.environment().put("OPENLINES_NO_BUILD", "1");
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        Wait.until(
                () -> "the studio to be ready:\n" + read(log),
                START_LIMIT,
                () -> !process.isAlive() || read(log).contains("Ready: "));
        if (!process.isAlive()) {
            throw new IllegalStateException("The studio did not start:\n" + read(log));
        }
        return process;
    }

    private String setting(String name) {
        return Objects.requireNonNull(
                settings.get(name), () -> name + " is missing from " + folder.resolve(SETTINGS_FILE));
    }

    private static URI loopback(int port) {
        return URI.create("http://127.0.0.1:" + port);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first of this many free ports in a row, below the range that the system hands out by itself. */
    private static int freePorts(int count) {
        return IntStream.iterate(12_000, first -> first < 13_000, first -> first + count)
                .filter(first -> IntStream.range(first, first + count).allMatch(BenchStudio::isFree))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No ports are free between 12000 and 13000."));
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}

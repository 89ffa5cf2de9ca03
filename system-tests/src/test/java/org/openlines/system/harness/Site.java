package org.openlines.system.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Dialect;

/** Where a test studio lives: a folder with {@code studio.env} and {@code data/}, and the launcher that runs it. */
final class Site {
    /** Long enough to build, and to fetch the speech models. */
    private static final Duration START_LIMIT = Duration.ofMinutes(10);

    private static final int PORTS = 7;

    private final Path folder;
    private final boolean ours;
    private final Map<String, String> settings = new HashMap<>();
    private final List<Process> processes = new CopyOnWriteArrayList<>();

    private Site(Path folder, boolean ours) {
        this.folder = folder;
        this.ours = ours;
    }

    /** A studio that somebody else has started, and that stays up. */
    static Site running(Path folder) {
        Site site = new Site(folder, false);
        site.readSettings();
        return site;
    }

    static Site fresh() {
        try {
            Site site = new Site(Files.createTempDirectory("openlines-test"), true);
            Runtime.getRuntime().addShutdownHook(new Thread(site::stop));
            site.writeSettings();
            site.readSettings();
            return site;
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    void start() {
        if (!ours) {
            return;
        }
        ProcessBuilder command = new ProcessBuilder(
                Studio.ROOT.resolve("openlines").toString(),
                "up",
                "--data",
                dataDir().toString(),
                "--env",
                folder.resolve("studio.env").toString(),
                "--port",
                Integer.toString(consoleUrl().getPort()));
        // The developer's own keys and servers must never be reached from a test.
        command.environment()
                .keySet()
                .removeIf(
                        name -> settings.containsKey(name)
                                || name.matches(
                                        "(TWILIO|SIGNALWIRE|TELNYX|AGUI|OPENLINES_(LLM|STT|TTS|AUDIO))_.*|OTEL_.*|.*_API_KEY|KAFKA_BOOTSTRAP_SERVERS|REDIS_URL|DATABASE_URL"));
        Path log = folder.resolve("launcher.log");
        try {
            Process launcher = command.directory(Studio.ROOT.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            processes.add(0, launcher);
            Wait.until(
                    () -> "Ready, after:\n" + read(log),
                    START_LIMIT,
                    () -> !launcher.isAlive() || read(log).contains("Ready: "));
            if (!launcher.isAlive()) {
                throw new IllegalStateException("The studio did not start:\n" + read(log));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String setting(String name) {
        return Objects.requireNonNull(
                settings.get(name), () -> name + " is missing from " + folder.resolve("studio.env"));
    }

    int portOf(String urlSetting) {
        return URI.create(setting(urlSetting)).getPort();
    }

    URI consoleUrl() {
        return URI.create("http://127.0.0.1:" + settings.getOrDefault("OPENLINES_TEST_PORT", "8000"));
    }

    URI gatewayUrl() {
        return URI.create("http://127.0.0.1:" + (consoleUrl().getPort() + 1));
    }

    URI publicUrl() {
        return URI.create(setting("OPENLINES_PUBLIC_URL"));
    }

    Path dataDir() {
        return folder.resolve("data");
    }

    Optional<String> pulseServer() {
        return Optional.ofNullable(settings.get("PULSE_SERVER"));
    }

    Account account(Dialect dialect) {
        return switch (dialect) {
            case TWILIO ->
                account(dialect, "TWILIO_ACCOUNT_SID", "TWILIO_AUTH_TOKEN", "TWILIO_AUTH_TOKEN", "TWILIO_PHONE_NUMBER");
            case SIGNALWIRE ->
                account(
                        dialect,
                        "SIGNALWIRE_PROJECT_ID",
                        "SIGNALWIRE_SIGNING_KEY",
                        "SIGNALWIRE_TOKEN",
                        "SIGNALWIRE_PHONE");
            case TELNYX ->
                account(
                        dialect,
                        "TELNYX_ACCOUNT_SID",
                        "SIMULATOR_TELNYX_PRIVATE_KEY",
                        "TELNYX_API_KEY",
                        "TELNYX_PHONE_NUMBER");
        };
    }

    private Account account(Dialect dialect, String sid, String signingKey, String apiKey, String number) {
        return new Account(
                dialect,
                dialect.name().toLowerCase(Locale.ROOT),
                setting(sid),
                setting(signingKey),
                setting(apiKey),
                setting(number));
    }

    private void readSettings() {
        read(folder.resolve("studio.env"))
                .lines()
                .filter(line -> line.matches("\\w+=.*"))
                .map(line -> line.split("=", 2))
                .forEach(pair -> settings.put(pair[0], pair[1].strip()));
    }

    private void writeSettings() throws IOException, NoSuchAlgorithmException {
        KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        byte[] x509 = keys.getPublic().getEncoded();
        int port = freePorts();
        StringBuilder text = new StringBuilder(read(Path.of("src/test/resources/studio.env"))
                .replaceAll(
                        "(?m)^(TELNYX_PUBLIC_KEY)=.*",
                        "$1="
                                + Base64.getEncoder()
                                        .encodeToString(Arrays.copyOfRange(x509, x509.length - 32, x509.length)))
                .replaceAll(
                        "(?m)^(SIMULATOR_TELNYX_PRIVATE_KEY)=.*",
                        "$1="
                                + Base64.getEncoder()
                                        .encodeToString(keys.getPrivate().getEncoded()))
                .replaceAll("(?m)^(OPENLINES_API_TOKEN)=.*", "$1=" + UUID.randomUUID())
                .transform(template -> movePorts(template, port)));
        text.append("OPENLINES_JSON_LOGS=on\nOTEL_BSP_SCHEDULE_DELAY=1000\nOTEL_EXPORTER_OTLP_ENDPOINT=")
                .append(Collector.SHARED.url())
                .append('\n');
        Device.startServer(folder.resolve("pulse")).ifPresent(server -> {
            processes.add(server);
            text.append("OPENLINES_AUDIO_DEVICE=default\nOPENLINES_AUDIO_CHANNELS=")
                    .append(Device.CHANNELS)
                    .append("\nPULSE_SERVER=unix:")
                    .append(folder.resolve("pulse/socket"))
                    .append('\n');
        });
        Files.writeString(folder.resolve("studio.env"), text);
    }

    /** The template's ports are 8000 to 8006. */
    private static String movePorts(String template, int first) {
        return Pattern.compile("(?<=[:=])800([0-6])\\b")
                .matcher(template)
                .replaceAll(match -> Integer.toString(first + Integer.parseInt(match.group(1))));
    }

    /** The first of a run of free ports, below those that the system hands out by itself. */
    private static int freePorts() {
        while (true) {
            int first = ThreadLocalRandom.current().nextInt(20_000, 30_000);
            if (Stream.iterate(first, port -> port + 1).limit(PORTS).allMatch(Site::isFree)) {
                return first;
            }
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }

    /** Keeps the logs in {@code target/studio-logs}, and nothing else. */
    private void stop() {
        for (Process process : processes) {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, 25, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            Path kept = Files.createDirectories(Path.of("target/studio-logs"));
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (file.getParent().equals(dataDir().resolve("logs")) || file.endsWith("launcher.log")) {
                    Files.copy(file, kept.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                }
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

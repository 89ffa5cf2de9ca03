package org.openlines.simulator.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.studio.Api;

/**
 * Where a studio under test lives: {@code studio.env} and {@code data/}. The setting {@code OPENLINES_TEST_PORT} is the
 * console's port, and the gateway has the next.
 */
public record StudioFolder(Path path, Map<String, String> settings) {
    private static final String SETTINGS_FILE = "studio.env";

    /** A folder that somebody else has made, whose studio stays up. */
    public static StudioFolder open(Path path) throws IOException {
        Path file = path.resolve(SETTINGS_FILE);
        if (!Files.isReadable(file)) {
            throw new IllegalArgumentException("There is no " + file + " to attach to.");
        }
        return new StudioFolder(path.toAbsolutePath(), parseSettings(Files.readString(file)));
    }

    /** Writes the settings into this empty folder. */
    public static StudioFolder create(Path path, Map<String, String> settings) throws IOException {
        Files.write(
                path.resolve(SETTINGS_FILE),
                settings.entrySet().stream().map(Object::toString).toList());
        return open(path);
    }

    /** The lines {@code NAME=value} of a settings file. */
    public static Map<String, String> parseSettings(String text) {
        return text.lines()
                .filter(line -> line.matches("\\w+=.*"))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].strip(), (earlier, later) -> later));
    }

    /** Runs {@code ./openlines up} here, and returns once the studio is ready. */
    public LauncherProcess start(Path home, Map<String, String> environment) {
        Map<String, String> beside = new HashMap<>(environment);
        // The environment would win over the file.
        beside.keySet().removeAll(settings.keySet());
        LauncherProcess up = new LauncherProcess(
                home,
                log(),
                beside,
                "up",
                "--data=" + dataDir(),
                "--env=" + path.resolve(SETTINGS_FILE),
                "--port=" + consoleUrl().getPort());
        up.awaitReady();
        return up;
    }

    /** Fills the data folder from a backup, before the start. */
    public void restore(Path home, Map<String, String> environment, Path backup) {
        try (LauncherProcess restore = new LauncherProcess(
                home, log(), environment, "restore", backup.toAbsolutePath().toString(), "--data=" + dataDir())) {
            restore.awaitExit(0);
        }
    }

    public String setting(String name) {
        return optionalSetting(name)
                .orElseThrow(() -> new IllegalStateException(name + " is missing from " + path.resolve(SETTINGS_FILE)));
    }

    public Optional<String> optionalSetting(String name) {
        return Optional.ofNullable(settings.get(name));
    }

    public int portOf(String urlSetting) {
        return URI.create(setting(urlSetting)).getPort();
    }

    public URI consoleUrl() {
        return URI.create("http://127.0.0.1:" + setting("OPENLINES_TEST_PORT"));
    }

    public URI gatewayUrl() {
        return URI.create("http://127.0.0.1:" + (consoleUrl().getPort() + 1));
    }

    public URI publicUrl() {
        return URI.create(setting("OPENLINES_PUBLIC_URL"));
    }

    public Path dataDir() {
        return path.resolve("data");
    }

    /** What the launcher has printed. */
    public Path log() {
        return path.resolve("launcher.log");
    }

    /** Signed in as the host. */
    public Api api() {
        return Api.anonymous(consoleUrl()).withToken(setting("OPENLINES_API_TOKEN"));
    }

    /** The studio's account at this carrier. */
    public Account account(Dialect dialect) {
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

    /** Removes the folder with all that is in it. */
    public void delete() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The settings hold keys. */
    @Override
    public String toString() {
        return path.toString();
    }

    private Account account(Dialect dialect, String sid, String signingKey, String apiKey, String number) {
        String route = dialect.name().toLowerCase(Locale.ROOT);
        return new Account(dialect, route, setting(sid), setting(signingKey), setting(apiKey), setting(number));
    }
}

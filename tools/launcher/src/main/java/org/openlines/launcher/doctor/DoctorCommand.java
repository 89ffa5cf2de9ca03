package org.openlines.launcher.doctor;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Failure;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Run;
import org.openlines.launcher.servers.Servers;
import org.openlines.launcher.settings.EnvFile;
import org.openlines.launcher.settings.EnvOption;
import org.openlines.launcher.settings.SettingChecks;
import org.openlines.launcher.studio.DataOption;
import org.openlines.launcher.studio.Preflight;
import org.openlines.launcher.studio.ProgressBar;
import org.openlines.launcher.studio.RunningStudio;
import org.openlines.launcher.studio.UserCache;
import org.openlines.models.ModelStore;
import org.openlines.models.ModelUnavailable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks all that a show depends on. One fault does not hide the next. */
@Command(name = "doctor", description = "Check settings, keys, models, device, public address and webhook.")
public final class DoctorCommand implements Callable<Integer> {
    private interface Check {
        List<Finding> run() throws IOException, InterruptedException;
    }

    private static final String CARRIER_MAIN = "org.openlines.gateway.doctor.CarrierDoctor";

    /** Some hours of recording. */
    private static final String FFMPEG_MAIN = "org.openlines.router.ffmpeg.FfmpegProgram";

    private static final long ROOMY_BYTES = 5_000_000_000L;

    @Option(names = "--fix", description = "Point the number's webhooks at the gateway, and fetch missing models.")
    boolean fix;

    @Mixin
    EnvOption env = new EnvOption();

    @Mixin
    DataOption data = new DataOption();

    private final Installation installation = Installation.find();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = env.load(installation);
        List<Check> checks = List.of(
                () -> settings(settings),
                () -> Servers.SETTINGS.stream()
                        .flatMap(name -> Servers.unreachable(settings, name).stream())
                        .map(Finding::fail)
                        .toList(),
                () -> List.of(disk()),
                () -> List.of(models(settings)),
                () -> KeyChecks.run(settings),
                () -> List.of(device(settings)),
                () -> List.of(ffmpeg()),
                () -> List.of(publicAddress(settings)),
                () -> carriers(settings));
        Set<Finding> shown = new LinkedHashSet<>();
        for (Check check : checks) {
            for (Finding finding : attempt(check)) {
                if (shown.add(finding)) {
                    System.out.println(finding.line());
                }
            }
        }
        return shown.stream().anyMatch(finding -> finding.level() == Finding.Level.FAIL) ? 1 : 0;
    }

    private static List<Finding> attempt(Check check) throws IOException, InterruptedException {
        try {
            return check.run();
        } catch (Failure | Settings.Invalid | ModelUnavailable e) {
            return List.of(Finding.fail(String.valueOf(e.getMessage())));
        }
    }

    private List<Finding> settings(Settings settings) throws IOException {
        List<Finding> findings = new ArrayList<>(
                SettingChecks.faults(settings).stream().map(Finding::fail).toList());
        Optional<Path> file = env.file(installation);
        Path example = installation.home().resolve(".env.example");
        if (file.isPresent() && Files.exists(example)) {
            findings.addAll(Misspellings.among(EnvFile.read(file.get()).keySet(), Files.readString(example)));
        }
        if (findings.isEmpty()) {
            findings.add(Finding.ok(file.map(path -> "The settings in " + path + " are in order.")
                    .orElse("There is no .env, and none is needed.")));
        }
        return findings;
    }

    private Finding disk() throws IOException {
        Path folder = data.folder(installation).root();
        while (!Files.exists(folder)) {
            folder = Objects.requireNonNull(folder.getParent());
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            return Finding.fail("Cannot write to " + folder + ". Give another data folder with --data.");
        }
        long free = Files.getFileStore(folder).getUsableSpace();
        String text = "The data folder has " + free / 1_000_000_000 + " GB free.";
        return free >= ROOMY_BYTES
                ? Finding.ok(text)
                : Finding.warn(text + " Make room: a recording stops when the disk is full.");
    }

    private Finding models(Settings settings) {
        ModelStore models = new ModelStore(settings, new ProgressBar());
        if (fix) {
            models.fetchAll();
        }
        Set<String> missing = models.missing();
        return missing.isEmpty()
                ? Finding.ok("The speech models are here.")
                : Finding.warn("Not fetched yet: " + String.join(", ", missing)
                        + ". The next start does it, or ./openlines models.");
    }

    private Finding device(Settings settings) throws IOException, InterruptedException {
        Optional<String> name = settings.text("OPENLINES_AUDIO_DEVICE");
        if (name.isEmpty()) {
            return Finding.ok("No sound device is set, so the show runs in the browser.");
        }
        return Preflight.deviceFault(installation, settings)
                .map(Finding::fail)
                .orElse(Finding.ok("The sound device \"" + name.get() + "\" is here."));
    }

    private Finding ffmpeg() throws IOException, InterruptedException {
        Run.Result trial = Run.quietly(installation.mainOf(Service.AUDIO_ROUTER, FFMPEG_MAIN, List.of()), Map.of());
        return trial.status() == 0 ? Finding.ok("FFmpeg runs.") : Finding.warn(trial.output());
    }

    private Finding publicAddress(Settings settings) throws IOException {
        Optional<URI> url = settings.publicUrl();
        if (url.isEmpty()) {
            return Finding.warn("OPENLINES_PUBLIC_URL is not set, so no carrier can reach the studio."
                    + " Start a tunnel to the gateway's port, and set its address.");
        }
        Optional<Probe> health = Probe.get(url.get() + "/q/health/ready", Map.of());
        if (health.filter(answer -> answer.ok() && answer.body().contains("\"UP\""))
                .isEmpty()) {
            return RunningStudio.all(UserCache.of(settings)).isEmpty()
                    ? Finding.warn("The gateway does not answer at " + url.get()
                            + ". Start the studio and the tunnel, and check again.")
                    : Finding.fail("The gateway does not answer at " + url.get()
                            + ". Start the tunnel, or set OPENLINES_PUBLIC_URL to its new address.");
        }
        if (Probe.get(url.get() + "/api/queue", Map.of())
                        .filter(answer -> answer.status() == 401)
                        .isPresent()
                && Probe.get(url.get() + "/health", Map.of()).filter(Probe::ok).isPresent()) {
            return Finding.fail(url.get() + " leads to the console. Point the tunnel at the gateway, one port higher.");
        }
        return url.get().getScheme().equals("https")
                ? Finding.ok("The gateway answers at " + url.get() + ".")
                : Finding.warn(
                        "The gateway answers at " + url.get() + ", but carriers stream only to an https address.");
    }

    private List<Finding> carriers(Settings settings) throws IOException, InterruptedException {
        Run.Result result = Run.quietly(
                installation.mainOf(Service.TELEPHONY_GATEWAY, CARRIER_MAIN, fix ? List.of("--fix") : List.of()),
                settings.all());
        List<Finding> findings = new ArrayList<>(result.output()
                .lines()
                .flatMap(line -> Finding.parse(line).stream())
                .toList());
        if (result.status() != 0 && findings.stream().noneMatch(finding -> finding.level() == Finding.Level.FAIL)) {
            findings.add(Finding.fail("The carriers could not be checked: "
                    + result.output().lines().findFirst().orElse("no reason was given")));
        }
        return findings;
    }
}

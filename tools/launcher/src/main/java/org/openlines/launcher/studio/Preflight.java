package org.openlines.launcher.studio;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Failure;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Run;
import org.openlines.launcher.servers.Servers;
import org.openlines.launcher.settings.SettingChecks;
import org.openlines.models.ModelStore;

/** What must be in order before any process starts. */
public final class Preflight {
    public static final String DEVICES_MAIN = "org.openlines.router.device.DevicesCommand";

    private Preflight() {}

    static void checkSettings(Settings settings) {
        List<String> faults = SettingChecks.faults(settings);
        if (!faults.isEmpty()) {
            throw new Failure(String.join("\n", faults));
        }
    }

    /** What is wrong with the sound device that the settings name, with a list of the real ones. */
    public static Optional<String> deviceFault(Installation installation, Settings settings)
            throws IOException, InterruptedException {
        if (settings.text("OPENLINES_AUDIO_DEVICE").isEmpty()) {
            return Optional.empty();
        }
        Run.Result check = Run.quietly(
                installation.mainOf(Service.AUDIO_ROUTER, DEVICES_MAIN, List.of("--check")), settings.all());
        return check.status() == 0 ? Optional.empty() : Optional.of(check.output());
    }

    static void run(Installation installation, Settings settings, Set<Service> services)
            throws IOException, InterruptedException {
        services.forEach(installation::jar);
        if (services.contains(Service.AUDIO_ROUTER)) {
            deviceFault(installation, settings).ifPresent(fault -> {
                throw new Failure(fault);
            });
        }
        for (String setting : Servers.SETTINGS) {
            Servers.unreachable(settings, setting).ifPresent(fault -> {
                throw new Failure(fault);
            });
        }
        ModelStore models = new ModelStore(settings, new ProgressBar());
        if (services.contains(Service.TRANSCRIPTION_SERVICE)) {
            models.whisper();
            models.silero();
        }
        if (services.contains(Service.TTS_SERVICE)) {
            models.voices();
        }
    }
}

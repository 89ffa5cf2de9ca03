package org.openlines.system.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.openlines.simulator.launch.FreePorts;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.system.harness.Studio;

/** Runs {@code ./openlines} as a user would who has set nothing but where the models are. */
final class Command {
    private Command() {}

    static LauncherProcess run(Path folder, String... arguments) {
        Map<String, String> environment = LauncherProcess.safeEnvironment();
        environment.keySet().removeIf(name -> name.matches("OPENLINES(?!_MODELS_DIR|_VAD_MODEL)_.*|HF_ENDPOINT"));
        environment.put("OPENLINES_NO_BUILD", "1");
        try {
            return new LauncherProcess(
                    Studio.ROOT, Files.createTempFile(folder, "output", ".log"), environment, arguments);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A value for {@code --port}. */
    static String freePorts() {
        return Integer.toString(FreePorts.inARow(2));
    }
}

package org.openlines.system.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.launch.StudioFolder;

/** Starts each studio on first use, and stops it before the next starts. */
public final class Studios {
    private static final Optional<Path> ATTACHED =
            Optional.ofNullable(System.getenv("OPENLINES_TEST_STUDIO")).map(Path::of);

    /** A start that failed is not tried again for every test. */
    private static final Map<StudioKind, Exception> FAILURES = new EnumMap<>(StudioKind.class);

    private static @Nullable StudioKind running;
    private static @Nullable StudioProcesses processes;
    private static @Nullable Studio studio;

    private Studios() {}

    /** Whether the tests use the studio in {@code OPENLINES_TEST_STUDIO}, which then stands for every kind. */
    public static boolean attached() {
        return ATTACHED.isPresent();
    }

    public static synchronized Studio get(StudioKind kind) {
        if (running != kind && !FAILURES.containsKey(kind)) {
            stop();
            try {
                studio = ATTACHED.isPresent() ? new Studio(StudioFolder.open(ATTACHED.get()), () -> {}) : start(kind);
                running = kind;
            } catch (IOException | RuntimeException e) {
                FAILURES.put(kind, e);
                stop();
            }
        }
        if (running != kind) {
            throw new IllegalStateException("There is no studio to test", FAILURES.get(kind));
        }
        return studio;
    }

    /** For a test that starts a studio in its own way. */
    public static synchronized void stop() {
        Optional.ofNullable(studio).ifPresent(Studio::disconnect);
        Optional.ofNullable(processes).ifPresent(StudioProcesses::close);
        running = null;
        studio = null;
        processes = null;
    }

    private static Studio start(StudioKind kind) throws IOException {
        processes = new StudioProcesses(kind);
        return new Studio(processes.folder(), processes::start);
    }
}

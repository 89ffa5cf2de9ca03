package org.openlines.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.openlines.bench.Home;
import org.openlines.simulator.launch.FreePorts;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.simulator.launch.StudioFolder;
import org.openlines.simulator.studio.Api;

/** One more of every service but the router: a second launcher, on the servers and the router of a running studio. */
final class SecondReplicas implements AutoCloseable {
    static final String INSTANCE = "second";

    private final StudioFolder folder;
    private final LauncherProcess launcher;

    /** @param settings those of one of the first replicas */
    SecondReplicas(Map<String, String> settings, Path path) throws IOException {
        folder = StudioFolder.create(
                Files.createDirectories(path),
                Map.of(
                        "OPENLINES_TEST_PORT", Integer.toString(FreePorts.inARow(2)),
                        "OPENLINES_API_TOKEN", Objects.requireNonNull(settings.get("OPENLINES_API_TOKEN"))));
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(Map.of("OPENLINES_INSTANCE", INSTANCE, "OPENLINES_WITHOUT", "audio-router"));
        launcher = folder.start(Home.product(), environment);
    }

    Path dataDir() {
        return folder.dataDir();
    }

    /** The second dashboard, signed in as the host. */
    Api api() {
        return folder.api();
    }

    @Override
    public void close() {
        launcher.close();
    }
}

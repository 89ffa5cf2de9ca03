package org.openlines.launcher.studio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Json;
import org.openlines.launcher.Disk;

/**
 * What a launcher leaves in the user's cache while it runs, so that other commands find the studio.
 *
 * @param launcherStart tells the launcher from a later process with its id
 * @param access the addresses and tokens that a tool needs, as settings
 */
public record RunningStudio(
        long launcherPid, long launcherStart, String home, String data, int port, Map<String, String> access) {
    private static final long CLOCK_SLACK_MS = 5_000;

    public static List<RunningStudio> all(UserCache cache) throws IOException {
        List<RunningStudio> studios = new ArrayList<>();
        for (Path file : Disk.list(cache.running())) {
            if (file.toString().endsWith(".json")) {
                RunningStudio studio = Json.read(Files.readAllBytes(file), RunningStudio.class);
                if (studio.alive()) {
                    studios.add(studio);
                } else {
                    Files.deleteIfExists(file);
                }
            }
        }
        return studios;
    }

    static long startOf(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }

    void announce(UserCache cache) throws IOException {
        Path file = cache.running().resolve(port + ".json");
        Disk.writePrivately(file, Json.text(this));
        file.toFile().deleteOnExit();
    }

    private boolean alive() {
        return ProcessHandle.of(launcherPid)
                .filter(process -> process.info().command().isPresent())
                .filter(process -> Math.abs(startOf(process) - launcherStart) < CLOCK_SLACK_MS)
                .isPresent();
    }
}

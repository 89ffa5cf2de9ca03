package org.openlines.simulator.studio;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.openlines.simulator.Wait;

/**
 * Processes of one launcher that are killed, and killed again whenever it starts them, until this is closed. Left
 * alone, Redis would be back before anybody could notice.
 */
public final class Outage implements AutoCloseable {
    private static final Duration LOOK_EVERY = Duration.ofMillis(30);

    private final List<Long> pids;
    private final Thread keeper;
    private volatile boolean over;

    Outage(Processes processes, List<String> names) {
        ProcessHandle launcher = ProcessHandle.of(processes.pid(names.get(0)))
                .flatMap(ProcessHandle::parent)
                .orElseThrow();
        Set<ProcessHandle> before = launcher.children().collect(Collectors.toSet());
        pids = processes.kill(names);
        keeper = new Thread(
                () -> {
                    while (!over) {
                        launcher.children()
                                .filter(child -> !before.contains(child))
                                .forEach(ProcessHandle::destroyForcibly);
                        Wait.sleep(LOOK_EVERY);
                    }
                },
                "outage");
        keeper.setDaemon(true);
        keeper.start();
    }

    /** The ids that they had at first. */
    public List<Long> pids() {
        return pids;
    }

    @Override
    public void close() {
        over = true;
        Wait.until("the outage to end", () -> !keeper.isAlive());
    }
}

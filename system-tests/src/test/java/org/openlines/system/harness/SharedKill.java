package org.openlines.system.harness;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;

/** One kill of a process for several scenarios that run side by side, since a restart takes long. */
public final class SharedKill {
    private final Studio studio;
    private final String name;
    private final Phaser ready;
    private Instant time = Instant.MIN;
    private long pid;

    private SharedKill(Studio studio, String name, int scenarios) {
        this.studio = studio;
        this.name = name;
        ready = new Phaser(scenarios);
    }

    /** A scenario that fails is waited for no longer, so the others go on. */
    public static void run(Studio studio, String name, List<Consumer<SharedKill>> scenarios) {
        SharedKill kill = new SharedKill(studio, name, scenarios.size());
        SideBySide.run(scenarios, scenario -> {
            try {
                scenario.accept(kill);
            } finally {
                kill.ready.arriveAndDeregister();
            }
        });
    }

    /** Waits until every scenario has come this far and the process is dead, and returns when it was killed. */
    public Instant kill() {
        ready.arriveAndAwaitAdvance();
        synchronized (this) {
            if (pid == 0) {
                time = Instant.now();
                pid = studio.kill(name);
            }
            return time;
        }
    }

    public void awaitReturn() {
        studio.awaitReturn(name, pid);
    }
}

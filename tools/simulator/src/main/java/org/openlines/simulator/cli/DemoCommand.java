package org.openlines.simulator.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openlines.simulator.Wait;
import picocli.CommandLine.Command;

/** {@code openlines demo}. */
@Command(
        name = "demo",
        mixinStandardHelpOptions = true,
        description = "Has simulated callers phone the studio until stopped.")
final class DemoCommand implements Runnable {
    private static final Duration BETWEEN_CALLERS = Duration.ofSeconds(8);
    private static final Duration LOOK = Duration.ofMillis(200);
    private static final Duration AFTER_TROUBLE = Duration.ofSeconds(3);

    @Override
    public void run() {
        Optional<ProcessHandle> launcher = ProcessHandle.current().parent();
        try (StudioConnection studio = new StudioConnection()) {
            List<DemoCaller> callers = new ArrayList<>();
            for (DemoScript script : DemoScript.ALL) {
                Instant ringAt = Instant.now().plus(BETWEEN_CALLERS.multipliedBy(callers.size()));
                callers.add(new DemoCaller(studio, script, callers.size() + 1, ringAt));
            }
            System.out.println("Simulated callers are phoning in. Take one in the console.");
            while (launcher.map(ProcessHandle::isAlive).orElse(true)) {
                try {
                    callers.forEach(caller -> caller.step(Instant.now()));
                } catch (IllegalStateException e) {
                    System.err.println("A simulated caller has no voice for now: " + e.getMessage());
                    Wait.sleep(AFTER_TROUBLE);
                }
                studio.events().forget();
                studio.carrier().forgetEnded();
                Wait.sleep(LOOK);
            }
        }
    }
}

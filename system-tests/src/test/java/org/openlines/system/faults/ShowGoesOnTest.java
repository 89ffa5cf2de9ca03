package org.openlines.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.studio.FaultDrill;
import org.openlines.system.harness.FaultTest;

/** The short form of {@code bench faults}: fewer callers and processes, several at a time, and no judgement of speed. */
class ShowGoesOnTest extends FaultTest {
    private static final List<List<String>> VICTIMS = List.of(
            List.of("call-queue-service", "redis", "postgres", "transcription-service"),
            List.of("audio-router"),
            List.of("telephony-gateway"),
            List.of("kafka"));

    @Test
    void oneShowGoesOnWhileTheseDieInTurn() {
        FaultDrill drill = studio.closeLater(new FaultDrill(studio.stage(), 4));

        for (List<String> names : VICTIMS) {
            FaultDrill.Outcome outcome = drill.kill(names);

            assertThat(outcome.broken()).as("what did not hold in %s", outcome).isEmpty();
        }
    }
}

package org.openlines.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.simulator.studio.FaultDrill;
import org.openlines.system.harness.FaultTest;

/** The short form of {@code bench faults}: fewer callers and processes, several at a time, and no judgement of speed. */
class ShowGoesOnTest extends FaultTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "call-queue-service redis postgres transcription-service",
                "audio-router",
                "telephony-gateway",
                "kafka"
            })
    void theShowGoesOnWhenTheseDie(String names) {
        FaultDrill drill = studio.closeLater(new FaultDrill(studio.stage(), 4));

        FaultDrill.Outcome outcome = drill.kill(List.of(names.split(" ", -1)));

        assertThat(outcome.broken()).as("what did not hold in %s", outcome).isEmpty();
    }
}

package org.openlines.system.sidebyside;

import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.parallel.Execution;
import org.openlines.system.agents.CarrierSpeechScenarios;
import org.openlines.system.agents.ReceptionScenarios;
import org.openlines.system.carriers.GhostCallScenarios;
import org.openlines.system.harness.SystemTest;

/** Agents answer off air, while the ghost calls wait out their time limits on air. */
class InboundAgentsTest extends SystemTest {
    @Nested
    @Execution(CONCURRENT)
    class Reception extends ReceptionScenarios {}

    @Nested
    @Execution(CONCURRENT)
    class CarrierSpeech extends CarrierSpeechScenarios {}

    @Nested
    @Execution(CONCURRENT)
    class GhostCall extends GhostCallScenarios {}
}

package org.openlines.system.sidebyside;

import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.parallel.Execution;
import org.openlines.system.agents.CarrierSpeechScenarios;
import org.openlines.system.agents.ReceptionScenarios;
import org.openlines.system.harness.SystemTest;

/** Agents answer off air. Nothing is on air beside them, since the mixer would take the processor from their voices. */
class InboundAgentsTest extends SystemTest {
    @Nested
    @Execution(CONCURRENT)
    class Reception extends ReceptionScenarios {}

    @Nested
    @Execution(CONCURRENT)
    class CarrierSpeech extends CarrierSpeechScenarios {}
}

package org.openlines.system.sidebyside;

import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.parallel.Execution;
import org.openlines.system.carriers.SilentLineScenarios;
import org.openlines.system.harness.SystemTest;
import org.openlines.system.launcher.CallCommandScenarios;
import org.openlines.system.show.FirstCallScenarios;

/** Each of these judges only its own callers' words, so they may talk over each other. */
class SpeechOnAirTest extends SystemTest {
    @Nested
    @Execution(CONCURRENT)
    class FirstCall extends FirstCallScenarios {}

    @Nested
    @Execution(CONCURRENT)
    class SilentLine extends SilentLineScenarios {}

    @Nested
    @Execution(CONCURRENT)
    class CallCommand extends CallCommandScenarios {}
}

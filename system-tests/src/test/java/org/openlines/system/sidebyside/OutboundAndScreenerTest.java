package org.openlines.system.sidebyside;

import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.parallel.Execution;
import org.openlines.system.agents.OutboundScenarios;
import org.openlines.system.conversation.ScreenerScenarios;
import org.openlines.system.harness.SystemTest;

/** The screener takes every call that comes in, and agents place theirs beside it. */
class OutboundAndScreenerTest extends SystemTest {
    @Nested
    @Execution(CONCURRENT)
    class Outbound extends OutboundScenarios {}

    @Nested
    @Execution(CONCURRENT)
    class Screener extends ScreenerScenarios {}
}

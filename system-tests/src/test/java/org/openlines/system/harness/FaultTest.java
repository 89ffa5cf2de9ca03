package org.openlines.system.harness;

import org.junit.jupiter.api.Order;

/** Extend this to kill a process. Such tests have a studio of their own, so that no other runs on what they leave. */
@Order(RunOrder.FAULTS)
public abstract class FaultTest extends SystemTest {
    protected FaultTest() {
        super(StudioKind.FAULTS);
    }
}

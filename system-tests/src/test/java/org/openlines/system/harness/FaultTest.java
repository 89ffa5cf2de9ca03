package org.openlines.system.harness;

/** Extend this to kill a process. Such tests have a studio of their own, so that no other runs on what they leave. */
public abstract class FaultTest extends SystemTest {
    protected FaultTest() {
        super(StudioKind.FAULTS);
    }
}

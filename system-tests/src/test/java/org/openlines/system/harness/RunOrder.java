package org.openlines.system.harness;

import org.junit.jupiter.api.Order;

/** Values for {@code @Order} on a test class, so that each studio starts once. Others come first, by name. */
public final class RunOrder {
    /** After the linters have finished, and on code that the JVMs have compiled. */
    public static final int BURST = Order.DEFAULT + 1;

    /** It kills the dashboard, so it is the last on the shared studio. */
    public static final int CONSOLE = BURST + 1;

    /** Sees the studio for faults as it was restored. */
    public static final int UPGRADE = CONSOLE + 1;

    public static final int FAULTS = UPGRADE + 1;
    public static final int OWN_STUDIO = FAULTS + 1;

    private RunOrder() {}
}

package org.openlines.system.harness;

import java.util.Comparator;
import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;
import org.junit.jupiter.api.Order;

/** Orders the test classes so that each studio starts once: by {@code @Order}, and then by name. */
public final class RunOrder implements ClassOrderer {
    /** After the linters have finished, and on code that the JVMs have compiled. */
    public static final int BURST = Order.DEFAULT + 1;

    /** It kills the dashboard, so it is the last on the shared studio. */
    public static final int CONSOLE = BURST + 1;

    /** Sees the studio for faults as it was restored. */
    public static final int UPGRADE = CONSOLE + 1;

    private static final int FAULTS = UPGRADE + 1;
    public static final int OWN_STUDIO = FAULTS + 1;

    @Override
    public void orderClasses(ClassOrdererContext context) {
        context.getClassDescriptors()
                .sort(Comparator.<ClassDescriptor>comparingInt(RunOrder::placeOf)
                        .thenComparing(test -> test.getTestClass().getName()));
    }

    /** {@code @Order} is not inherited, so it cannot stand on {@link FaultTest}. */
    private static int placeOf(ClassDescriptor test) {
        return FaultTest.class.isAssignableFrom(test.getTestClass())
                ? FAULTS
                : test.findAnnotation(Order.class).map(Order::value).orElse(Order.DEFAULT);
    }
}

package org.openlines.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Resets the studio after each test, or after the outermost class of tests that run side by side. */
final class StudioReset implements BeforeEachCallback, AfterEachCallback, AfterAllCallback {
    private static final ExtensionContext.Namespace AWAITING_RESET =
            ExtensionContext.Namespace.create(StudioReset.class);

    @Override
    public void beforeEach(ExtensionContext test) {
        studioOf(test).prepareOnce();
    }

    @Override
    public void afterEach(ExtensionContext test) {
        if (test.getExecutionMode() == ExecutionMode.CONCURRENT) {
            test.getRoot().getStore(AWAITING_RESET).put(Studio.class, studioOf(test));
        } else {
            resetAndCheck(studioOf(test));
        }
    }

    @Override
    public void afterAll(ExtensionContext testClass) {
        if (testClass.getEnclosingTestClasses().isEmpty()) {
            Studio studio = testClass.getRoot().getStore(AWAITING_RESET).remove(Studio.class, Studio.class);
            if (studio != null) {
                resetAndCheck(studio);
            }
            Collector.SHARED.assertNewSpansAreNotPrivate();
        }
    }

    private static void resetAndCheck(Studio studio) {
        List<String> rejected = studio.rejectedByCarriers();
        studio.reset();
        assertThat(rejected).as("what a real carrier would have refused").isEmpty();
    }

    private static Studio studioOf(ExtensionContext test) {
        return ((SystemTest) test.getRequiredTestInstance()).studio;
    }
}

package org.openlines.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;

/** Extend this to test against the running product. Every test starts from {@link Studio#reset}. */
public abstract class SystemTest {
    /** Pitches for telling parties apart: inside the phone band, and none a harmonic of another. */
    protected static final double TONE_A = 530;

    protected static final double TONE_B = 1230;
    protected static final double TONE_C = 1910;
    protected static final double TONE_D = 2830;

    protected final Studio studio = Studio.shared();
    protected final Api api = studio.api();
    protected final Events events = studio.events();
    protected final ModelStandIn model = studio.model();

    @BeforeEach
    final void startFromAKnownState() {
        studio.resetOnce();
    }

    @AfterEach
    final void leaveItAsFound() {
        List<String> rejected = studio.rejectedByCarriers();
        studio.reset();
        assertThat(rejected).as("what a real carrier would have refused").isEmpty();
    }
}

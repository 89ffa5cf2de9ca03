package org.openlines.system.harness;

import org.junit.jupiter.api.extension.ExtendWith;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;

/** Extend this to test against the running product. Every test starts from {@link Studio#reset}. */
@ExtendWith(StudioReset.class)
public abstract class SystemTest {
    /** Pitches for telling parties apart: inside the phone band, and none a harmonic of another. */
    protected static final double TONE_A = 530;

    protected static final double TONE_B = 1230;
    protected static final double TONE_C = 1910;
    protected static final double TONE_D = 2830;

    protected final Studio studio;
    protected final Api api;
    protected final Events events;
    protected final ModelStandIn model;

    protected SystemTest() {
        this(StudioKind.SHARED);
    }

    SystemTest(StudioKind kind) {
        studio = Studios.get(kind);
        api = studio.api();
        events = studio.events();
        model = studio.model();
    }
}

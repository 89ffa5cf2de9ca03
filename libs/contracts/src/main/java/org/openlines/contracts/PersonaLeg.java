package org.openlines.contracts;

import java.time.Instant;

/** A persona on air, written by agent-service and removed when it hangs up. */
public record PersonaLeg(String personaKey, String name, Instant since, Activity activity, boolean muted)
        implements State {
    public enum Activity {
        LISTENING,
        THINKING,
        SPEAKING
    }

    public static String keyOf(String leg) {
        return "persona/" + leg;
    }

    public String leg() {
        return Legs.persona(personaKey);
    }

    @Override
    public String key() {
        return keyOf(leg());
    }
}

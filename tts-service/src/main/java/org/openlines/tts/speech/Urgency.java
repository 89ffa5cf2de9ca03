package org.openlines.tts.speech;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import org.openlines.contracts.Legs;

/**
 * Who goes first at an engine that speaks one sentence at a time: conversation before prompts, and then whoever would
 * fall silent soonest.
 */
public record Urgency(boolean canWait, Instant neededAt) implements Comparable<Urgency> {
    private static final Comparator<Urgency> ORDER =
            Comparator.comparing(Urgency::canWait).thenComparing(Urgency::neededAt);

    /** The audience hears a gap on air, and one caller a gap off air. */
    private static final Duration AIR_ADVANTAGE = Duration.ofSeconds(1);

    public static Urgency conversation(String leg, Instant runsOutAt) {
        return new Urgency(false, Legs.isPersona(leg) ? runsOutAt.minus(AIR_ADVANTAGE) : runsOutAt);
    }

    public static Urgency prompt(Instant askedAt) {
        return new Urgency(true, askedAt);
    }

    /** The urgency of what follows that much more sound. */
    public Urgency after(Duration sound) {
        return canWait ? this : new Urgency(false, neededAt.plus(sound));
    }

    @Override
    public int compareTo(Urgency other) {
        return ORDER.compare(this, other);
    }
}

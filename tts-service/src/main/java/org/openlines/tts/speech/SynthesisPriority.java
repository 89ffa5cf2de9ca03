package org.openlines.tts.speech;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import org.openlines.contracts.Legs;

/**
 * The order of work at an engine that synthesizes one sentence at a time: conversation before prompts, and then the leg
 * whose audio runs out soonest.
 */
public record SynthesisPriority(boolean canWait, Instant neededAt) implements Comparable<SynthesisPriority> {
    private static final Comparator<SynthesisPriority> ORDER =
            Comparator.comparing(SynthesisPriority::canWait).thenComparing(SynthesisPriority::neededAt);

    /** On-air speech goes first: the whole audience hears a gap on air, and only one caller hears a gap off air. */
    private static final Duration AIR_ADVANTAGE = Duration.ofSeconds(1);

    public static SynthesisPriority conversation(String leg, Instant runsOutAt) {
        return new SynthesisPriority(false, Legs.isPersona(leg) ? runsOutAt.minus(AIR_ADVANTAGE) : runsOutAt);
    }

    public static SynthesisPriority prompt(Instant askedAt) {
        return new SynthesisPriority(true, askedAt);
    }

    /** The priority of the work that follows this much more audio. */
    public SynthesisPriority after(Duration sound) {
        return canWait ? this : new SynthesisPriority(false, neededAt.plus(sound));
    }

    @Override
    public int compareTo(SynthesisPriority other) {
        return ORDER.compare(this, other);
    }
}

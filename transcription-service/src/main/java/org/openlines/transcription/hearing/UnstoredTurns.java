package org.openlines.transcription.hearing;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openlines.contracts.Turn;

/** The turns that were heard on air here, and are still on their way through Kafka to PostgreSQL. */
@Singleton
public class UnstoredTurns {
    /** Entries expire after this, since another replica may be the one that stores a turn. */
    private static final Duration LONGEST_WAY = Duration.ofSeconds(30);

    private record Sent(Instant start, Instant at) {}

    private final Map<String, Sent> turns = new ConcurrentHashMap<>();
    private final InstantSource clock;

    UnstoredTurns(InstantSource clock) {
        this.clock = clock;
    }

    void add(Turn turn) {
        forgetOld();
        turns.put(turn.id(), new Sent(turn.start(), clock.instant()));
    }

    public void remove(String turnId) {
        turns.remove(turnId);
    }

    boolean anyBefore(Instant time) {
        forgetOld();
        return turns.values().stream().anyMatch(sent -> sent.start().isBefore(time));
    }

    private void forgetOld() {
        Instant oldest = clock.instant().minus(LONGEST_WAY);
        turns.values().removeIf(sent -> sent.at().isBefore(oldest));
    }
}

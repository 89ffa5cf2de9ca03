package org.openlines.contracts;

import java.time.Instant;

/** What transcription-service heard, on air or off. */
public sealed interface HearingEvent extends Event {
    String leg();

    @Override
    default String key() {
        return leg();
    }

    /**
     * A voice began, or went on after a pause, and is no echo of the AI. Any {@link TurnLikely} for the leg is void.
     * A {@link TurnEnded} or a {@link FalseAlarm} always follows.
     */
    record SpeechStarted(String leg, boolean aired, Instant at) implements HearingEvent {}

    /** What began as speech held no words. */
    record FalseAlarm(String leg, boolean aired) implements HearingEvent {}

    /** The words up to a pause, as early as they are known. The turn may go on. */
    record PhraseHeard(String leg, boolean aired, String text, Instant start, Instant end) implements HearingEvent {}

    /** The turn so far may be all of it: work on a reply can start. Its {@link TurnEnded} has the same id. */
    record TurnLikely(Turn turn) implements HearingEvent {
        @Override
        public String leg() {
            return turn.leg();
        }
    }

    /**
     * The party has handed over. Whoever knows a turn's words sends this: agent-service for what an AI really played
     * and for typed turns, the gateway where the carrier transcribes. transcription-service stores them all.
     */
    record TurnEnded(Turn turn) implements HearingEvent {
        @Override
        public String leg() {
            return turn.leg();
        }
    }
}

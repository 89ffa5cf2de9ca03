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

    /** What began as speech held no words, or only an "mm-hm" over the AI's voice. */
    record FalseAlarm(String leg, boolean aired) implements HearingEvent {}

    /**
     * Words as early as they are known: at each pause, and on air every few seconds of unbroken speech. They lie
     * between {@code start} and {@code end}. The turn may go on, and a later phrase may repeat or revise them.
     */
    record PhraseHeard(String leg, boolean aired, String text, Instant start, Instant end) implements HearingEvent {}

    /**
     * Every word that the leg aired before {@code until} has been sent in a {@link PhraseHeard}. Sent once a second
     * while its audio flows, so audio that leaves the delay after the latest of these was not checked in time.
     */
    record HeardUntil(String leg, Instant until) implements HearingEvent {}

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

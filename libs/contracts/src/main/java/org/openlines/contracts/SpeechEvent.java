package org.openlines.contracts;

import java.time.Instant;

/**
 * An AI's utterance on its way from text to sound. Its player is the router for a persona's leg, and the gateway for
 * a call's. A leg's utterances play in order.
 */
public sealed interface SpeechEvent extends Event {
    String leg();

    String utteranceId();

    @Override
    default String key() {
        return leg();
    }

    /**
     * One more piece of an utterance, for tts-service. Empty text with {@code last} just closes it.
     *
     * @param index from 0
     * @param text as written: tts-service spells out numbers and applies pronunciations
     * @param held make the sound, but send none of the utterance until {@link ResumeSpeech}
     */
    record Say(String leg, String utteranceId, int index, String text, boolean last, boolean held, Voice voice)
            implements SpeechEvent {}

    /** From tts-service: how long a piece lasts, from which its played words are worked out. */
    record PieceVoiced(String leg, String utteranceId, int index, long durationMs) implements SpeechEvent {}

    /** From tts-service: no provider could speak. It closes the utterance after what it had sent. */
    record SpeechFailed(String leg, String utteranceId, String reason) implements SpeechEvent {}

    record PauseSpeech(String leg, String utteranceId) implements SpeechEvent {}

    record ResumeSpeech(String leg, String utteranceId) implements SpeechEvent {}

    /** Drops the rest, also audio that is still on its way. */
    record CancelSpeech(String leg, String utteranceId) implements SpeechEvent {}

    /** From the player: the first sample went out. */
    record SpeechBegan(String leg, String utteranceId, Instant at) implements SpeechEvent {}

    /** From the player, once: the utterance was heard to its end, or was cancelled after {@code playedMs}. */
    record SpeechPlayed(String leg, String utteranceId, long playedMs, boolean whole, Instant at)
            implements SpeechEvent {}
}

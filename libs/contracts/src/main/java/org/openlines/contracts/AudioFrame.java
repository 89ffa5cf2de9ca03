package org.openlines.contracts;

import java.time.Instant;

/**
 * Mono 16-bit audio of one leg: 20 ms of live sound, or up to a second of synthesized speech.
 *
 * @param sequence counts the leg's frames, or on {@code audio.speech} the utterance's
 * @param timeMicros since the epoch: when it was captured, or on {@code audio.aired} its place on the show's timeline
 * @param utteranceId empty except on {@code audio.speech}
 */
public record AudioFrame(
        String leg, int rate, int sequence, long timeMicros, int flags, String utteranceId, short[] samples) {
    public static final int MILLIS = 20;

    /** On {@code audio.speech}: the utterance ends with this frame, which may be empty. */
    public static final int LAST = 1;

    /** On {@code audio.heard}: not the caller, but what an off-air AI played to them. */
    public static final int PLAYED = 2;

    /** On {@code audio.heard}: the line's path was {@code transcribed} when the caller said this. */
    public static final int TRANSCRIBED = 1 << 6;

    /** On {@code audio.heard}: the line's path was {@code kept} when the caller said this. */
    public static final int KEPT = 1 << 5;

    /** On {@code audio.heard}: it was not. A frame with neither flag is from a sender that does not stamp consent. */
    public static final int NOT_KEPT = 1 << 4;

    public static AudioFrame live(String leg, int rate, int sequence, long timeMicros, short[] samples) {
        return new AudioFrame(leg, rate, sequence, timeMicros, 0, "", samples);
    }

    public static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    public Instant time() {
        return Instant.EPOCH.plusNanos(timeMicros * 1_000);
    }
}

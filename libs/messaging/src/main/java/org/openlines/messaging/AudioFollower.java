package org.openlines.messaging;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.openlines.contracts.AudioFrame;

/**
 * Reads the audio of a share of the legs and misses none: after a restart, or when another replica stops, it is given
 * the frames from where they were last needed. Called from one thread, and may block.
 */
public interface AudioFollower {
    /** Legs were handed to this replica. Their first frames may be old, and may have been handled before. */
    void gained();

    /** These legs go to another replica, which gets their frames again from {@link #neededFrom}. */
    void lost(Predicate<String> legs);

    void accept(Instant sentAt, List<AudioFrame> frames);

    /** Every frame that was sent so far has been accepted. It stays so until the next {@link #accept}. */
    default void caughtUp() {}

    /** What was sent before this time is dealt with for good. */
    Instant neededFrom();
}

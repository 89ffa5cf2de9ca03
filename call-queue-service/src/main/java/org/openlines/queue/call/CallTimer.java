package org.openlines.queue.call;

/** What a call can wait for. Timers that are due together fire in this order. */
public enum CallTimer {
    /** The media stream's lease, or the wait for a stream. */
    STREAM,
    /** The recording notice is spoken again. */
    NOTICE,
    /** The wait for a spoken yes or no. */
    CONSENT,
    /** The caller is told their place in the queue. */
    PLACE,
    /** The headset in which the caller is cued or in talkback is missing from the mixer. */
    HEADSET,
    /** Nothing has been heard from the screener, the agent, or the caller who is leaving a message. */
    QUIET,
    /** The longest that the current state or dialogue may last. */
    LIMIT,
    /** The call leaves the lines, or the board. */
    REMOVE
}

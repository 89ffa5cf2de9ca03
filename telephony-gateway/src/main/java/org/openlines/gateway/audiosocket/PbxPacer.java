package org.openlines.gateway.audiosocket;

import java.util.ArrayList;
import java.util.List;
import org.openlines.contracts.AudioFrame;

/**
 * The playout queue that a carrier has and Asterisk lacks. Asterisk plays each message as it arrives and gives up after
 * two silent seconds, so exactly one frame leaves every 20 ms, empty if need be.
 */
final class PbxPacer {
    private static final int SECONDS = 15;

    /** After a longer stall the missed frames are skipped, not sent in a burst. */
    private static final long MAX_LATE_MS = 100;

    /** A live feed gets this long to build a cushion after it ran dry. */
    private static final int CUSHION_FRAMES = 1;

    private final short[] ring;
    private final int frameSamples;
    private int head;
    private int size;
    private int cushion = CUSHION_FRAMES;
    private long dueMs;

    PbxPacer(int rate, long nowMs) {
        ring = new short[SECONDS * rate];
        frameSamples = rate * AudioFrame.MILLIS / 1_000;
        dueMs = nowMs;
    }

    /** What does not fit is lost. */
    synchronized void add(short[] samples) {
        for (int i = 0; i < samples.length && size < ring.length; i++) {
            ring[(head + size) % ring.length] = samples[i];
            size++;
        }
    }

    synchronized void clear() {
        size = 0;
    }

    synchronized boolean isEmpty() {
        return size == 0;
    }

    /** The frames whose time has come. */
    synchronized List<short[]> due(long nowMs) {
        List<short[]> frames = new ArrayList<>(1);
        for (dueMs = Math.max(dueMs, nowMs - MAX_LATE_MS); dueMs <= nowMs; dueMs += AudioFrame.MILLIS) {
            frames.add(next());
        }
        return frames;
    }

    private short[] next() {
        short[] frame = new short[frameSamples];
        if (size == 0) {
            cushion = CUSHION_FRAMES;
        } else if (cushion > 0) {
            cushion--;
        } else {
            for (int i = 0; i < frameSamples && size > 0; i++) {
                frame[i] = ring[head];
                head = (head + 1) % ring.length;
                size--;
            }
        }
        return frame;
    }
}

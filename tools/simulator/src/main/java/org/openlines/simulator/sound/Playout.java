package org.openlines.simulator.sound;

import java.util.ArrayDeque;

/** Audio waiting its turn, with actions that run when everything before them has played. Safe for any thread. */
public final class Playout {
    private record Mark(long position, Runnable action) {}

    private final ArrayDeque<short[]> pieces = new ArrayDeque<>();
    private final ArrayDeque<Mark> marks = new ArrayDeque<>();
    private int offset;
    private long added;
    private long played;

    public synchronized void add(short[] samples) {
        pieces.add(samples);
        added += samples.length;
    }

    public synchronized void mark(Runnable action) {
        marks.add(new Mark(added, action));
        releaseMarks();
    }

    /** Drops the audio, and runs every pending mark as if it had played. */
    public synchronized void clear() {
        pieces.clear();
        offset = 0;
        played = added;
        releaseMarks();
    }

    public synchronized long queued() {
        return added - played;
    }

    /** Fills the frame as far as there is audio, and returns how far that was. */
    public synchronized int take(short[] frame) {
        int filled = 0;
        while (filled < frame.length && !pieces.isEmpty()) {
            short[] piece = pieces.element();
            int count = Math.min(frame.length - filled, piece.length - offset);
            System.arraycopy(piece, offset, frame, filled, count);
            filled += count;
            offset += count;
            if (offset == piece.length) {
                pieces.remove();
                offset = 0;
            }
        }
        played += filled;
        releaseMarks();
        return filled;
    }

    private void releaseMarks() {
        while (!marks.isEmpty() && marks.element().position() <= played) {
            marks.remove().action().run();
        }
    }
}

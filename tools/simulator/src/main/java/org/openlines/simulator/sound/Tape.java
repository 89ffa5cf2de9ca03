package org.openlines.simulator.sound;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.function.Predicate;
import org.openlines.simulator.Wait;

/** What one party heard, as an unbroken timeline of 20 ms frames. Safe for any thread. */
public final class Tape {
    public static final Duration FRAME = Duration.ofMillis(20);

    private static final Duration GLANCE = Duration.ofMillis(300);

    private final int rate;
    private final ArrayDeque<short[]> frames = new ArrayDeque<>();
    private long kept = framesIn(Duration.ofMinutes(10));
    private long written;

    public Tape(int rate) {
        this.rate = rate;
    }

    public synchronized void append(short[] frame) {
        frames.add(frame);
        written++;
        while (frames.size() > kept) {
            frames.remove();
        }
    }

    /** Forgets older audio; ten minutes are kept otherwise. */
    public synchronized void keepOnly(Duration length) {
        kept = framesIn(length);
    }

    /** The present, as a place on the tape: the time since it began. */
    public synchronized Duration mark() {
        return FRAME.multipliedBy(written);
    }

    public synchronized Sound since(Duration mark) {
        return last(mark().minus(mark));
    }

    public Sound all() {
        return since(Duration.ZERO);
    }

    public synchronized Sound last(Duration length) {
        int size = rate / 50;
        short[] samples = new short[(int) Math.min(frames.size(), framesIn(length)) * size];
        var newestFirst = frames.descendingIterator();
        for (int at = samples.length - size; at >= 0; at -= size) {
            System.arraycopy(newestFirst.next(), 0, samples, at, size);
        }
        return new Sound(samples, rate);
    }

    /** Listens for this long from now. */
    public Sound next(Duration length) {
        Duration from = mark();
        Wait.until(
                () -> "the line to stay open", length.plus(Wait.USUAL), () -> mark().compareTo(from.plus(length)) >= 0);
        return since(from);
    }

    public void awaitTone(double hz) {
        await("a tone of " + hz + " Hz", GLANCE, sound -> sound.has(hz));
    }

    public void awaitNoTone(double hz) {
        await("the tone of " + hz + " Hz to stop", GLANCE, sound -> !sound.has(hz));
    }

    public void awaitSound() {
        await("any sound", GLANCE, sound -> sound.loudness() > Sound.AUDIBLE_DB);
    }

    /** Waits until nothing has been heard for this long. */
    public void awaitQuiet(Duration length) {
        await("quiet", length, sound -> sound.longestGap().compareTo(length.minus(FRAME)) >= 0);
    }

    /** Waits until the latest stretch of this length meets the condition. */
    public void await(String what, Duration stretch, Predicate<Sound> condition) {
        Wait.until(
                () -> what + "; last heard " + last(stretch),
                Wait.USUAL.plus(stretch),
                () -> mark().compareTo(stretch) >= 0 && condition.test(last(stretch)));
    }

    private static long framesIn(Duration length) {
        return length.dividedBy(FRAME);
    }
}

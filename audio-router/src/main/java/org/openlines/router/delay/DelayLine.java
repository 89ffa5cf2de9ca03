package org.openlines.router.delay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.openlines.audio.Decibels;
import org.openlines.audio.Limiter;
import org.openlines.audio.SampleRing;
import org.openlines.audio.Samples;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Splice;

/**
 * The profanity delay. It holds the programme as separate parts and mixes them only as they leave, so that one voice
 * can be covered until then. It grows and shrinks in pauses, and where there are none, as under music, by a few
 * percent of {@link Splice}s.
 */
public final class DelayLine {
    private static final float QUIET = Decibels.toGain(-44);

    /** A shorter gap may lie within a word. */
    private static final int PAUSE_FRAMES = 8;

    private static final int MAX_STRETCH_PER_PAUSE = Frames.RATE / 2;
    private static final int DEAD_AIR_FRAMES = 2 * Frames.PER_SECOND;
    private static final int UNBROKEN_FRAMES = 3 * Frames.PER_SECOND;
    private static final int FRAMES_PER_SPLICE = 12;
    private static final int JOIN_SAMPLES = 240;

    private final Consumer<AiredFrame> leaving;
    private final Deque<AiredFrame> held = new ArrayDeque<>();
    private final List<Bleep> bleeps = new ArrayList<>();
    private final SampleRing left = new SampleRing(1 << 13, 2 * Frames.SAMPLES);
    private final SampleRing right = new SampleRing(1 << 13, 2 * Frames.SAMPLES);
    private final Limiter limiter = new Limiter(Frames.CEILING_DB);
    private long position;
    private long lastLeft;
    private int target;
    private long inputQuietFor = DEAD_AIR_FRAMES;
    private long quietFor;
    private long sincePause;
    private int stretchedInPause;

    /** @param leaving is called with each frame as it leaves, when it can no longer be dumped or bleeped */
    public DelayLine(Consumer<AiredFrame> leaving) {
        this.leaving = leaving;
    }

    public synchronized void aimFor(double seconds) {
        target = Frames.in(seconds) * Frames.SAMPLES;
    }

    public synchronized double secondsInHand() {
        return (double) inHand() / Frames.RATE;
    }

    /** Whether it is at its length and holds no sound, so that the mixer may rest. */
    public synchronized boolean isSettled() {
        return inHand() == target && inputQuietFor > held.size();
    }

    /** Takes one frame and gives one, limited. */
    public synchronized void process(AiredFrame in, float[] leftOut, float[] rightOut) {
        boolean sounds = in.parts().stream()
                .anyMatch(part -> Samples.rms(part.left()) > QUIET || Samples.rms(part.right()) > QUIET);
        inputQuietFor = sounds ? 0 : inputQuietFor + 1;
        held.add(in);
        int wanted = (int) Math.max(-Splice.MAX_JUMP, Math.min(Splice.MAX_JUMP, inHand() - Frames.SAMPLES - target));
        while (left.written() - position < Frames.SAMPLES + Math.max(0, wanted)) {
            release(held.remove(), leftOut, rightOut);
        }
        int jump = jumpFor(wanted);
        Splice.read(left, position, jump, leftOut);
        Splice.read(right, position, jump, rightOut);
        position += Frames.SAMPLES + jump;
        left.release(position);
        right.release(position);
        limiter.process(leftOut, rightOut);
    }

    /** @param span from the first frame removed to the last, across any earlier dump */
    public record Dump(FrameSpan span, double seconds) {}

    /** Removes the newest seconds, or as many as are in hand. */
    public synchronized Optional<Dump> dump(double seconds) {
        int count = Math.min(held.size(), Frames.in(seconds));
        if (count == 0) {
            return Optional.empty();
        }
        long to = held.getLast().frame() + 1;
        long from = to;
        for (int i = 0; i < count; i++) {
            from = held.removeLast().frame();
        }
        return Optional.of(new Dump(new FrameSpan(from, to), Frames.seconds(count)));
    }

    /** Bleeps the part of the span that is still in the delay. Returns false if some of it has already left. */
    public synchronized boolean cover(Bleep bleep) {
        bleeps.removeIf(old -> old.span().to() < lastLeft);
        bleeps.add(bleep);
        return bleep.span().from() > lastLeft;
    }

    private long inHand() {
        return (long) held.size() * Frames.SAMPLES + left.written() - position;
    }

    private void release(AiredFrame frame, float[] leftScratch, float[] rightScratch) {
        leaving.accept(frame);
        Bleep.cover(frame, bleeps).mixInto(leftScratch, rightScratch);
        if (frame.frame() > lastLeft + 1) {
            join(left, leftScratch);
            join(right, rightScratch);
        }
        lastLeft = frame.frame();
        left.offer(leftScratch, Frames.SAMPLES);
        right.offer(rightScratch, Frames.SAMPLES);
    }

    /** Crossfades across a dump, from the old audio played backwards into the new, so that the cut does not click. */
    private static void join(SampleRing ring, float[] next) {
        for (int i = 0; i < JOIN_SAMPLES; i++) {
            float old = ring.at(ring.written() - 1 - i);
            next[i] = old + (next[i] - old) * i / JOIN_SAMPLES;
        }
    }

    private int jumpFor(int wanted) {
        boolean quiet = isQuiet(position, Frames.SAMPLES + Math.max(0, wanted));
        quietFor = quiet ? quietFor + 1 : 0;
        if (quietFor < PAUSE_FRAMES) {
            stretchedInPause = 0;
            boolean due = ++sincePause > UNBROKEN_FRAMES && sincePause % FRAMES_PER_SPLICE == 0;
            return due && Math.abs(wanted) >= Splice.MIN_JUMP
                    ? Splice.bestJump(left, position, Integer.signum(wanted), Math.abs(wanted))
                    : 0;
        }
        sincePause = 0;
        if (wanted >= 0 || (inputQuietFor > held.size() && inputQuietFor >= DEAD_AIR_FRAMES)) {
            return wanted;
        }
        int stretch = Math.min(Math.min(-wanted, Frames.SAMPLES / 2), MAX_STRETCH_PER_PAUSE - stretchedInPause);
        stretchedInPause += stretch;
        return -stretch;
    }

    private boolean isQuiet(long from, int count) {
        return Splice.rms(left, from, count) < QUIET && Splice.rms(right, from, count) < QUIET;
    }
}

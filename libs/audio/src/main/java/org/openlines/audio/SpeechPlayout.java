package org.openlines.audio;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One leg's utterances, which arrive faster than real time and play in the order of their first audio.
 *
 * <p>One playing thread calls {@link #read}, which takes no lock and allocates nothing. Every other method is safe from
 * any other thread. An utterance that stays paused or starved for {@link #PATIENCE_SECONDS} is given up, so a service
 * that died in mid-sentence cannot silence the leg for good.
 */
public final class SpeechPlayout {
    public interface Listener {
        void began(String utteranceId);

        /** Once for each utterance, also for one that was cancelled before it began. */
        void played(String utteranceId, long playedMs, boolean whole);
    }

    public static final int PATIENCE_SECONDS = 20;
    public static final int MAX_QUEUED_SECONDS = 300;
    public static final int MAX_UTTERANCES = 64;

    private static final int REMEMBERED = 256;
    private static final float FADE_SECONDS = 0.008f;

    /** More than the resampler's delay, which would otherwise keep the last sound in. */
    private static final int TAIL_MILLIS = 5;

    private static final class Utterance {
        final String id;
        final Queue<short[]> pieces = new ConcurrentLinkedQueue<>();
        volatile boolean closed;
        volatile boolean paused;
        volatile boolean cancelled;
        volatile boolean over;
        volatile boolean whole;
        volatile long playedSamples;

        // Guarded by the playout's lock.
        @Nullable
        Resampler resampler;

        int sourceRate;
        boolean queued;
        boolean beginningTold;

        Utterance(String id) {
            this.id = id;
        }
    }

    private final int rate;
    private final float fadeStep;
    private final Queue<Utterance> order = new ConcurrentLinkedQueue<>();
    private final AtomicLong queuedSamples = new AtomicLong();
    private final Map<String, Utterance> open = new LinkedHashMap<>();
    private final Set<String> finished = new LinkedHashSet<>();

    // Confined to the playing thread.
    private int position;
    private float gain;
    private long waitedSamples;

    /** @param rate of what {@link #read} gives */
    public SpeechPlayout(int rate) {
        this.rate = rate;
        this.fadeStep = 1 / (FADE_SECONDS * rate);
    }

    /**
     * Audio for an utterance that was cancelled or has ended is dropped.
     *
     * @param samples kept, so do not change them; may be empty
     */
    public synchronized void append(String utteranceId, short[] samples, int sampleRate, boolean last) {
        Utterance utterance = find(utteranceId);
        if (utterance == null || utterance.closed || utterance.cancelled || utterance.over) {
            return;
        }
        if (queuedSamples.get() > (long) MAX_QUEUED_SECONDS * rate) {
            cancel(utteranceId);
            return;
        }
        if (samples.length > 0) {
            if (utterance.resampler == null || utterance.sourceRate != sampleRate) {
                utterance.resampler = new Resampler(sampleRate, rate);
                utterance.sourceRate = sampleRate;
            }
            add(utterance, utterance.resampler.process(samples));
        }
        if (last && utterance.resampler != null && utterance.sourceRate != rate) {
            add(utterance, utterance.resampler.process(new short[utterance.sourceRate * TAIL_MILLIS / 1_000]));
        }
        utterance.closed = last;
        if (!utterance.queued) {
            utterance.queued = true;
            order.add(utterance);
        }
    }

    /** Fades out and holds its place. Those behind it wait. */
    public synchronized void pause(String utteranceId) {
        Utterance utterance = find(utteranceId);
        if (utterance != null) {
            utterance.paused = true;
        }
    }

    public synchronized void resume(String utteranceId) {
        Utterance utterance = open.get(utteranceId);
        if (utterance != null) {
            utterance.paused = false;
        }
    }

    /** Fades out and drops the rest, also audio that has yet to arrive. */
    public synchronized void cancel(String utteranceId) {
        Utterance utterance = find(utteranceId);
        if (utterance != null) {
            cancel(utterance);
        }
    }

    public synchronized void cancelAll() {
        open.values().forEach(SpeechPlayout::cancel);
    }

    /** Tells what has happened since the last call, on the caller's thread. Call it about once a frame. */
    public synchronized void report(Listener listener) {
        for (Iterator<Utterance> all = open.values().iterator(); all.hasNext(); ) {
            Utterance utterance = all.next();
            boolean over = utterance.over;
            if (!utterance.beginningTold && utterance.playedSamples > 0) {
                utterance.beginningTold = true;
                listener.began(utterance.id);
            }
            if (over) {
                all.remove();
                discard(utterance);
                remember(utterance.id);
                listener.played(utterance.id, utterance.playedSamples * 1_000 / rate, utterance.whole);
            }
        }
    }

    /** Whether nothing is playing or waiting to. Takes no lock. */
    public boolean isIdle() {
        return order.isEmpty();
    }

    /**
     * Fills the whole frame, with silence where there is no speech.
     *
     * @return whether any of it is speech
     */
    public boolean read(float[] frame) {
        int filled = 0;
        for (Utterance head = order.peek(); head != null; head = order.peek()) {
            // Read before the pieces are, so that a last piece which arrives meanwhile is not missed.
            boolean closed = head.closed;
            int before = filled;
            filled = play(head, frame, filled);
            waitedSamples = filled > before ? 0 : waitedSamples + frame.length - filled;
            boolean drained = head.pieces.isEmpty();
            boolean whole = closed && drained;
            boolean stopped = head.cancelled && (gain == 0 || drained);
            if (!whole && !stopped && waitedSamples < (long) PATIENCE_SECONDS * rate) {
                break;
            }
            order.poll();
            position = 0;
            gain = 0;
            waitedSamples = 0;
            head.whole = whole;
            head.over = true;
        }
        Arrays.fill(frame, filled, frame.length, 0);
        return filled > 0;
    }

    private int play(Utterance utterance, float[] frame, int from) {
        boolean silenced = utterance.paused || utterance.cancelled;
        int filled = from;
        short[] piece = utterance.pieces.peek();
        while (piece != null && filled < frame.length && !(silenced && gain == 0)) {
            gain = silenced ? Math.max(0, gain - fadeStep) : Math.min(1, gain + fadeStep);
            frame[filled++] = gain * Pcm.toFloat(piece[position++]);
            if (position == piece.length) {
                utterance.pieces.poll();
                queuedSamples.addAndGet(-piece.length);
                position = 0;
                piece = utterance.pieces.peek();
            }
        }
        long played = utterance.playedSamples;
        utterance.playedSamples = played + filled - from;
        return filled;
    }

    private static void cancel(Utterance utterance) {
        utterance.cancelled = true;
        if (!utterance.queued) {
            utterance.over = true;
        }
    }

    /** Null for one that has been reported as played, and for one too many. */
    private @Nullable Utterance find(String utteranceId) {
        Utterance known = open.get(utteranceId);
        if (known != null || finished.contains(utteranceId)) {
            return known;
        }
        if (open.size() >= MAX_UTTERANCES) {
            // Those that were paused and never got audio would otherwise keep their places for ever.
            open.values().removeIf(utterance -> !utterance.queued && !utterance.over);
        }
        return open.size() >= MAX_UTTERANCES ? null : open.computeIfAbsent(utteranceId, Utterance::new);
    }

    private void add(Utterance utterance, short[] piece) {
        if (piece.length > 0) {
            queuedSamples.addAndGet(piece.length);
            utterance.pieces.add(piece);
        }
    }

    private void discard(Utterance utterance) {
        utterance.pieces.forEach(piece -> queuedSamples.addAndGet(-piece.length));
        utterance.pieces.clear();
    }

    private void remember(String utteranceId) {
        finished.add(utteranceId);
        if (finished.size() > REMEMBERED) {
            finished.remove(finished.iterator().next());
        }
    }
}

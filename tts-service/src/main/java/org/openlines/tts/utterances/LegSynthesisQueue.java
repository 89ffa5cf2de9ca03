package org.openlines.tts.utterances;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Synthesizes one leg's pieces in order on a pooled thread, so that a slow provider delays no other leg. */
final class LegSynthesisQueue {
    interface Work {
        void run() throws InterruptedException;
    }

    private record Piece(Utterance utterance, Work work) {}

    static final int MAX_WAITING = 200;

    private static final Logger LOG = LoggerFactory.getLogger(LegSynthesisQueue.class);

    private final Executor threads;
    private final Queue<Piece> waiting = new ArrayDeque<>();
    private boolean running;
    private @Nullable Runnable interruption;
    private @Nullable Utterance current;

    LegSynthesisQueue(Executor threads) {
        this.threads = threads;
    }

    /** False when there is no room for it. */
    synchronized boolean add(Utterance utterance, Work work) {
        if (waiting.size() >= MAX_WAITING) {
            return false;
        }
        if (!running) {
            try {
                threads.execute(this::drain);
            } catch (RejectedExecutionException e) {
                return false;
            }
            running = true;
        }
        return waiting.add(new Piece(utterance, work));
    }

    /** Stops the work on an utterance that was cancelled. */
    synchronized void abandon(Utterance utterance) {
        waiting.removeIf(piece -> piece.utterance().equals(utterance));
        if (utterance.equals(current) && interruption != null) {
            interruption.run();
        }
    }

    synchronized boolean idle() {
        return !running;
    }

    private void drain() {
        for (Piece piece; (piece = next()) != null; ) {
            try {
                if (piece.utterance().open()) {
                    piece.work().run();
                }
            } catch (InterruptedException e) {
                piece.utterance().fail("The speech service is stopping.");
            } catch (RuntimeException e) {
                LOG.error("A piece could not be spoken", e);
                piece.utterance().fail("The speech service failed. Its log has the cause.");
            }
        }
    }

    private synchronized @Nullable Piece next() {
        // An interruption that came too late for its own piece must not hit the next.
        Thread.interrupted();
        Piece piece = waiting.poll();
        running = piece != null;
        current = piece == null ? null : piece.utterance();
        interruption = Thread.currentThread()::interrupt;
        return piece;
    }
}

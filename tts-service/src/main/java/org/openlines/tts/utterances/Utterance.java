package org.openlines.tts.utterances;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.SpeechEvent;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Publisher;

/**
 * Sends one utterance's frames and events in order. They are buffered while it is held, and dropped once it is over.
 */
final class Utterance {
    /** The players have the same limit. */
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private final String leg;
    private final String id;
    private final AudioSink sink;
    private final Publisher publisher;
    private final InstantSource clock;
    private final List<Runnable> withheld = new ArrayList<>();
    private boolean held;
    private boolean closed;
    private boolean cancelled;
    private int nextIndex;
    private int sequence;
    private Duration length = Duration.ZERO;
    private Duration voiced = Duration.ZERO;
    private Instant runsOutAt;
    private Instant touchedAt;

    Utterance(SpeechEvent.Say first, AudioSink sink, Publisher publisher, InstantSource clock) {
        this.leg = first.leg();
        this.id = first.utteranceId();
        this.held = first.held();
        this.sink = sink;
        this.publisher = publisher;
        this.clock = clock;
        this.runsOutAt = clock.instant();
        this.touchedAt = runsOutAt;
    }

    /** False for a duplicate piece, and once the utterance is closed. */
    synchronized boolean accept(int index) {
        touchedAt = clock.instant();
        if (index < nextIndex || closed) {
            return false;
        }
        nextIndex = index + 1;
        return true;
    }

    /** When the player will have played all that was made so far. */
    synchronized Instant runsOutAt() {
        Instant now = clock.instant();
        return runsOutAt.isAfter(now) ? runsOutAt : now;
    }

    synchronized Instant touchedAt() {
        return touchedAt;
    }

    /** Whether more sound is wanted. */
    synchronized boolean open() {
        return !closed;
    }

    /** Whether nothing more will be sent. */
    synchronized boolean over() {
        return cancelled || (closed && withheld.isEmpty());
    }

    synchronized void write(short[] samples, int rate) {
        touchedAt = clock.instant();
        for (int from = 0; from < samples.length && !closed; from += rate) {
            short[] second = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + rate));
            Duration sound = Duration.ofNanos(1_000_000_000L * second.length / rate);
            length = length.plus(sound);
            runsOutAt = runsOutAt().plus(sound);
            send(second, rate, 0);
            if (length.compareTo(LONGEST) > 0) {
                fail("The utterance is longer than five minutes.");
            }
        }
    }

    synchronized void finishPiece(int index, boolean last) {
        if (closed) {
            return;
        }
        var piece =
                new SpeechEvent.PieceVoiced(leg, id, index, length.minus(voiced).toMillis());
        voiced = length;
        emit(() -> publisher.publish(piece));
        if (last) {
            close();
        }
    }

    synchronized void fail(String reason) {
        if (!closed) {
            publisher.publish(new SpeechEvent.SpeechFailed(leg, id, reason));
            close();
        }
    }

    synchronized void resume() {
        held = false;
        withheld.forEach(Runnable::run);
        withheld.clear();
    }

    synchronized void cancel() {
        closed = true;
        cancelled = true;
        withheld.clear();
    }

    private void close() {
        // The frame is empty, so any rate will do.
        send(new short[0], 8_000, AudioFrame.LAST);
        closed = true;
    }

    private void send(short[] samples, int rate, int flags) {
        var frame = new AudioFrame(leg, rate, sequence++, AudioFrame.micros(clock.instant()), flags, id, samples);
        emit(() -> sink.send(List.of(frame)));
    }

    private void emit(Runnable output) {
        if (held) {
            withheld.add(output);
        } else {
            output.run();
        }
    }
}

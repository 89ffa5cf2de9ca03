package org.openlines.bench.reply;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Chat;

/** A caller who talks with an AI, turn by turn. Everything is timed on the simulator's loop, at the socket. */
final class Line {
    /** No figure depends on it, and sixty callers should cost little. */
    private static final Duration POLL = Duration.ofMillis(100);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
    private static final Duration QUIET = Duration.ofMillis(600);
    private static final Duration LONG_QUIET = Duration.ofMillis(2500);

    /** No voice is quicker, so a reply that has been shorter has more to come. */
    private static final Duration LEAST_PER_CHARACTER = Duration.ofMillis(42);

    private final Call call;
    private final long dialled = System.nanoTime();
    private final Ear ear;
    private volatile @Nullable Turn current;
    private volatile String form = Wording.form(0);
    private volatile Runnable afterwards = () -> {};

    Line(Call call) {
        this.call = call;
        ear = new Ear(call.rate(), dialled);
        call.heard().keepOnly(Duration.ofSeconds(1));
        call.onReceived(samples -> ear.received(samples, System.nanoTime()));
        call.onCleared(() -> ear.cleared(System.nanoTime()));
        call.onSent(frame -> {
            Turn turn = current;
            if (turn != null) {
                turn.frameSent(System.nanoTime());
            }
        });
    }

    String sid() {
        return call.sid();
    }

    void afterHangUp(Runnable action) {
        afterwards = action;
    }

    /** Notes a request to the model, and gives its answer. */
    String asked(Chat chat, String place) {
        Turn turn = current;
        if (turn != null) {
            turn.asked(new Turn.Request(chat.nanoTime(), chat.messages(), place));
        }
        return form.replace("#", place);
    }

    /** Whether the AI has spoken, and finished. */
    boolean awaitGreeting() {
        return await(LONGEST_WAIT, () -> ear.onsetAfter(dialled).isPresent() && quietFor(QUIET.multipliedBy(2)));
    }

    /** Lets the AI finish its reply. */
    void listen() {
        Turn turn = current;
        if (turn != null) {
            long began = turn.firstSound().orElse(dialled);
            Duration least =
                    LEAST_PER_CHARACTER.multipliedBy(form.replace("#", "Marton").length());
            await(LONGEST_WAIT, () -> quietFor(ear.soundSince(began).compareTo(least) >= 0 ? QUIET : LONG_QUIET));
        }
    }

    /**
     * Says this at once, and returns when the reply begins or patience ends.
     *
     * @param replyForm from {@link Wording}
     */
    Turn say(Utterance utterance, String replyForm) {
        Turn turn = new Turn(utterance, ear);
        Loop.run(() -> {
            closeTurn();
            form = replyForm;
            current = turn;
            call.say(utterance.sound());
        });
        if (await(utterance.sound().length().plus(LONGEST_WAIT), turn::said)) {
            awaitReply();
        }
        return turn;
    }

    /** Waits for the answer to the model's last request to begin. Returns whether there was any wait. */
    boolean awaitReply() {
        Turn turn = current;
        if (turn == null || !turn.said() || call.ended() || isOver(turn)) {
            return false;
        }
        await(Turn.PATIENCE, () -> isOver(turn));
        return true;
    }

    void hangUp() {
        closeTurn();
        call.hangUp();
        afterwards.run();
    }

    private boolean isOver(Turn turn) {
        long waited = System.nanoTime() - turn.speechEnd();
        boolean spokeTooSoon = turn.firstSound().isPresent() && quietFor(LONG_QUIET);
        return Double.isFinite(turn.replyMillis()) || waited > Turn.PATIENCE.toNanos() / (spokeTooSoon ? 2 : 1);
    }

    private void closeTurn() {
        Turn turn = current;
        if (turn != null) {
            turn.close(System.nanoTime());
        }
    }

    private boolean quietFor(Duration length) {
        return ear.quietFor(System.nanoTime()).compareTo(length) >= 0;
    }

    private boolean await(Duration limit, BooleanSupplier condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (call.ended() || System.nanoTime() > deadline) {
                return false;
            }
            Wait.sleep(POLL);
        }
        return true;
    }
}

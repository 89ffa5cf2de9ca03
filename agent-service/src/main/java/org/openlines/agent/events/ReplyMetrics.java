package org.openlines.agent.events;

import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;
import org.openlines.telemetry.Metrics;

/**
 * Times an AI's replies from the events alone: from a person's last word to the first sound of the answer, and the
 * three stages that add up to it. Only the leading replica listens, so each is counted once. Confined to one thread.
 */
final class ReplyMetrics implements Consumer<Envelope> {
    /** Speech that begins later than this after a turn is not counted as its reply. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    /** On air, a persona answers whoever spoke last. */
    private static final String AIR = "";

    /** @param worded when the reply's first words went to be voiced */
    private record Waiting(
            Instant lastWord, Instant handedOver, @Nullable Instant worded) {}

    private final Timer hearing = Metrics.stage("hearing");
    private final Timer model = Metrics.stage("model");
    private final Timer voice = Metrics.stage("voice");
    private final Timer onAir = reply("on_air");
    private final Timer offAir = reply("off_air");
    private final Map<String, Waiting> waiting = new HashMap<>();

    @Override
    public void accept(Envelope envelope) {
        Message message = envelope.message();
        Instant now = envelope.time();
        if (message instanceof HearingEvent.TurnEnded ended && isSpokenByPerson(ended.turn())) {
            Turn turn = ended.turn();
            waiting.values().removeIf(old -> isOver(old, now));
            waiting.put(turn.showId() == null ? turn.leg() : AIR, new Waiting(turn.end(), now, null));
            hearing.record(between(turn.end(), now));
        } else if (message instanceof HearingEvent.SpeechStarted started) {
            waiting.remove(started.aired() ? AIR : started.leg());
        } else if (message instanceof SpeechEvent.Say say && say.index() == 0) {
            waiting.computeIfPresent(
                    place(say),
                    (key, turn) -> turn.worded() == null ? new Waiting(turn.lastWord(), turn.handedOver(), now) : turn);
        } else if (message instanceof SpeechEvent.SpeechBegan began) {
            Waiting turn = waiting.remove(place(began));
            if (turn != null && !isOver(turn, began.at())) {
                // A reply that was worded while the turn was still open has cost no time of its own.
                Instant worded = turn.worded() == null ? turn.handedOver() : turn.worded();
                model.record(between(turn.handedOver(), worded));
                voice.record(between(worded, began.at()));
                (Legs.isPersona(began.leg()) ? onAir : offAir).record(between(turn.lastWord(), began.at()));
            }
        }
    }

    /** A typed turn has no length. */
    private static boolean isSpokenByPerson(Turn turn) {
        return turn.end().isAfter(turn.start())
                && !turn.role().startsWith(Turn.aiCaller(""))
                && !turn.role().startsWith(Turn.agent(""));
    }

    private static boolean isOver(Waiting turn, Instant now) {
        return now.isAfter(turn.handedOver().plus(PATIENCE));
    }

    private static String place(SpeechEvent event) {
        return Legs.isPersona(event.leg()) ? AIR : event.leg();
    }

    /** The times come from several computers' clocks. */
    private static Duration between(Instant from, Instant to) {
        return to.isBefore(from) ? Duration.ZERO : Duration.between(from, to);
    }

    private static Timer reply(String where) {
        return Metrics.timer("openlines.reply", "From a person's last word to an AI's first sound", "where", where);
    }
}

package org.openlines.dashboard.live;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.BiConsumer;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Live;
import org.openlines.contracts.Role;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.messaging.StateView;

/**
 * Sends turns and captions to producers and viewers, without what was dumped, bleeped, typed or said off the record.
 * A producer hears the studio ahead of the delay, and so gets them at once. A viewer gets a turn only once it can no
 * longer be dumped, and gets no captions while there is a delay.
 */
final class RedactedTranscriptRelay {
    /** A caption holds its whole turn so far and has no times, so none is sent for this long after a mark. */
    private static final Duration LONGEST_TURN = Duration.ofMinutes(1);

    private final StateView state;
    private final ConsoleBroadcaster broadcaster;
    private final InstantSource clock;
    private final BiConsumer<Duration, Runnable> later;

    RedactedTranscriptRelay(
            StateView state,
            ConsoleBroadcaster broadcaster,
            InstantSource clock,
            BiConsumer<Duration, Runnable> later) {
        this.state = state;
        this.broadcaster = broadcaster;
        this.clock = clock;
        this.later = later;
    }

    void relay(Envelope envelope) {
        if (envelope.message() instanceof HearingEvent.TurnEnded ended
                && ended.turn().showId() != null) {
            send(Role.PRODUCER, envelope, ended.turn());
            Runnable toViewers = () -> send(Role.VIEWER, envelope, ended.turn());
            Duration reach = delayReach();
            if (reach.isZero()) {
                toViewers.run();
            } else {
                later.accept(reach, toViewers);
            }
        } else if (envelope.message() instanceof Live.Caption caption) {
            Instant now = clock.instant();
            boolean unmarked = state.all(ShowMarks.class).stream()
                    .allMatch(marks ->
                            marks.between(now.minus(LONGEST_TURN), Instant.MAX).isEmpty());
            if (unmarked || caption.text().isEmpty()) {
                broadcaster.announceTo(Role.PRODUCER, envelope.toJson());
            }
            if ((unmarked && delayReach().isZero()) || caption.text().isEmpty()) {
                broadcaster.announceTo(Role.VIEWER, envelope.toJson());
            }
        }
    }

    /** A turn of a show whose marks are not at hand, such as the one that has just ended, is not sent. */
    private void send(Role role, Envelope envelope, Turn turn) {
        state.get(ShowMarks.KEY, ShowMarks.class)
                .filter(marks -> marks.showId().equals(turn.showId()))
                .map(marks -> marks.publicText(turn))
                .filter(text -> !text.isEmpty())
                .map(text ->
                        new Envelope(envelope.id(), envelope.time(), new HearingEvent.TurnEnded(turn.withText(text))))
                .ifPresent(shown -> broadcaster.announceTo(role, shown.toJson()));
    }

    private Duration delayReach() {
        return state.get("delay", RouterState.Delay.class)
                .map(RouterState.Delay::reach)
                .orElse(Duration.ZERO);
    }
}

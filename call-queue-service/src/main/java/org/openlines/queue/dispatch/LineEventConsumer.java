package org.openlines.queue.dispatch;

import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.headsets.HeadsetDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/** Reads the events that bear on the lines, and makes a decision of each. */
@Singleton
public class LineEventConsumer {
    private static final String CHANNEL = "call-events";
    private static final Interest HANDLED = Interest.in(
            CallEvent.class,
            HearingEvent.TurnEnded.class,
            SpeechEvent.SpeechBegan.class,
            SpeechEvent.Say.class,
            StudioEvent.Audited.class,
            StudioEvent.HeadsetRemoved.class,
            StudioEvent.TextChoiceMade.class,
            RouterEvent.Dumped.class);

    private final BoardStore store;
    private final StateView state;
    private final Subscription events;

    LineEventConsumer(BoardStore store, StateView state, Subscriptions subscriptions) {
        this.store = store;
        this.state = state;
        events = subscriptions.to(CHANNEL, HANDLED.at(Pace.UNHURRIED));
    }

    public void open() {
        events.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, this::handle);
    }

    private void handle(Envelope envelope) {
        Message message = envelope.message();
        if (message instanceof CallEvent event) {
            store.act(change -> DecisionDispatcher.on(change, event, envelope.time()));
        } else if (message instanceof HearingEvent.TurnEnded ended
                && ended.turn().showId() == null) {
            store.act(change -> DecisionDispatcher.on(change, ended.turn()));
        } else if (message instanceof SpeechEvent.SpeechBegan began && !Legs.isPersona(began.leg())) {
            store.act(change -> DecisionDispatcher.aiSpoke(change, began.leg()));
        } else if (message instanceof SpeechEvent.Say say && say.index() == 0 && isTextOnly(say.leg())) {
            store.act(change -> DecisionDispatcher.aiSpoke(change, say.leg()));
        } else if (message instanceof StudioEvent.HeadsetRemoved removed) {
            store.act(change -> HeadsetDecisions.removed(change, removed.leg(), envelope.time()));
        } else if (message instanceof StudioEvent.TextChoiceMade choice) {
            store.act(change -> change.write(new DatabaseEntry.TextChoice(choice.digest(), choice.optedOut())));
        } else if (message instanceof StudioEvent.Audited audited) {
            audit(envelope, audited.by(), audited.action(), audited.detail());
        } else if (message instanceof RouterEvent.Dumped dumped) {
            double seconds = Duration.between(dumped.start(), dumped.end()).toMillis() / 1000.0;
            audit(
                    envelope,
                    dumped.by(),
                    "dump",
                    String.format(Locale.ROOT, "%.1f s of show %s", seconds, dumped.showId()));
        }
    }

    private boolean isTextOnly(String leg) {
        return state.line(leg)
                .map(Line::assignment)
                .filter(Line.Assignment::textOnly)
                .isPresent();
    }

    private void audit(Envelope envelope, String actor, String action, String detail) {
        store.act(
                change -> change.write(new DatabaseEntry.Audit(envelope.id(), envelope.time(), actor, action, detail)));
    }
}

package org.openlines.service.messaging;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.RecordHandler;
import org.openlines.messaging.StateView;

/** Keeps the service's {@link StateView}. It is replayed before any bean gets it, and followed from start-up on. */
@Singleton
public class StateChannel {
    public static final String NAME = "state";

    private final StateView state = new StateView();
    private final Subscription subscription;

    StateChannel(Broker broker, Subscriptions subscriptions) throws InterruptedException {
        broker.replayState(state);
        subscription = subscriptions.to(NAME, Interest.EVERYTHING.at(Pace.UNHURRIED));
    }

    @Produces
    @Singleton
    StateView state() {
        return state;
    }

    void follow(@Observes @Priority(Subscriptions.WIRED) StartupEvent start) {
        subscription.open();
    }

    @Incoming(NAME)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return subscription.deliver(batch, RecordHandler.ofState(state));
    }
}

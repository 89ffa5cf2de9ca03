package org.openlines.service.messaging;

import java.time.Instant;
import java.util.function.Consumer;
import org.openlines.contracts.Envelope;
import org.openlines.messaging.FetchThrottle;
import org.openlines.messaging.StateView;

/** What a service needs of Kafka that the connector does not offer: reading the past, and choosing where to begin. */
public interface Broker {
    /** Returns once the view is up to date. */
    void replayState(StateView state) throws InterruptedException;

    /** Puts a channel that is about to be opened where it is to begin, and has the throttle space its fetches.  */
    void prepare(String channel, ChannelKind kind, FetchThrottle throttle);

    /** The events from {@code since} until now, on the calling thread. */
    void recall(Instant since, Consumer<Envelope> handler) throws InterruptedException;
}

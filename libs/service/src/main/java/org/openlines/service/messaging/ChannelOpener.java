package org.openlines.service.messaging;

import io.smallrye.reactive.messaging.ChannelRegistry;
import io.smallrye.reactive.messaging.PausableChannel;
import jakarta.inject.Singleton;
import org.openlines.messaging.FetchThrottle;

/** Starts an incoming channel, which the connector has made paused. */
@Singleton
class ChannelOpener {
    private final Broker broker;
    private final ChannelRegistry registry;

    ChannelOpener(Broker broker, ChannelRegistry registry) {
        this.broker = broker;
        this.registry = registry;
    }

    void open(String channel, ChannelKind kind, FetchThrottle throttle) {
        PausableChannel paused = registry.getPausable(channel);
        if (paused == null) {
            throw new IllegalStateException(
                    "The channel " + channel + " is not declared, or the connector has yet to make it");
        }
        broker.prepare(channel, kind, throttle);
        paused.resume();
    }
}

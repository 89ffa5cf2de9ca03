package org.openlines.service.messaging;

import java.util.Locale;
import org.eclipse.microprofile.config.Config;
import org.openlines.contracts.Topic;

/** What an incoming channel reads. Its {@code kafka-configuration} names one of these, as in {@code durable-events}. */
public enum ChannelKind {
    /** Goes on where the replay of the state ended. */
    STATE(Topic.STATE),
    /** Every replica gets every event from the moment that it opens the channel. */
    EVENTS(Topic.EVENTS),
    /** The same for meters and captions. */
    LIVE(Topic.LIVE),
    /**
     * One replica of the channel's {@code group.id} gets each event, at least once, also those sent while it was down.
     * After an outage of a database or a service, the handler gets the event again.
     */
    DURABLE_EVENTS(Topic.EVENTS),
    /** As {@link #EVENTS}, for conversation control alone. See {@link Subscriptions#withConversation}. */
    CONVERSATION(Topic.CONVERSATION),
    /** As {@link #DURABLE_EVENTS}, for conversation control alone. */
    DURABLE_CONVERSATION(Topic.CONVERSATION);

    private final Topic topic;

    ChannelKind(Topic topic) {
        this.topic = topic;
    }

    public static ChannelKind of(String channel, Config config) {
        String name = config.getValue("mp.messaging.incoming." + channel + ".kafka-configuration", String.class);
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public Topic topic() {
        return topic;
    }

    public boolean isDurable() {
        return this == DURABLE_EVENTS || this == DURABLE_CONVERSATION;
    }
}

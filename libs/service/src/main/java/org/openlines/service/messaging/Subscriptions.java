package org.openlines.service.messaging;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.config.Config;
import org.openlines.messaging.Interest;

/** Makes the {@link Subscription} for each of a service's {@code @Incoming} methods. */
@Singleton
public class Subscriptions {
    /** The priority at start-up at which the connector has made the channels. */
    static final int WIRED = Interceptor.Priority.LIBRARY_BEFORE + 1;

    /** The first priority at start-up at which a subscription can be opened. The default one is later. */
    public static final int READY = WIRED + 1;

    /** At shutdown, after the service's own observers and before the connector stops. */
    static final int STOPPING = Interceptor.Priority.LIBRARY_AFTER;

    private final ChannelOpener opener;
    private final Config config;
    private final List<Subscription> all = new CopyOnWriteArrayList<>();

    Subscriptions(ChannelOpener opener, Config config) {
        this.opener = opener;
        this.config = config;
    }

    /** @param channel declared in {@code application.properties}, with its {@link ChannelKind} */
    public Subscription to(String channel, Interest interest) {
        return subscribe(List.of(channel), interest);
    }

    /**
     * For a reader that an AI's reply waits on. It gets conversation control at once, and the other events at the
     * interest's pace. Put both channels on the one {@code @Incoming} method.
     */
    public Subscription withConversation(String events, String conversation, Interest interest) {
        return subscribe(List.of(events, conversation), interest);
    }

    void stop(@Observes @Priority(STOPPING) ShutdownEvent stop) {
        all.forEach(Subscription::close);
    }

    private Subscription subscribe(List<String> channels, Interest interest) {
        Map<String, ChannelKind> kinds = new LinkedHashMap<>();
        channels.forEach(channel -> kinds.put(channel, ChannelKind.of(channel, config)));
        var subscription = new Subscription(kinds, interest, opener);
        all.add(subscription);
        return subscription;
    }
}

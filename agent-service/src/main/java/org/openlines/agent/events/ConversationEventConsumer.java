package org.openlines.agent.events;

import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/**
 * Feeds live events and changes of state to the conversations. The bean is made on first use, so a replica that stands by
 * reads nothing.
 */
@ApplicationScoped
public class ConversationEventConsumer {
    private static final String CHANNEL = "conversation-events";
    private static final String CONVERSATION_CHANNEL = "conversation";

    private final ReplyMetrics replies = new ReplyMetrics();
    private final StateView state;
    private final ConversationThread loop;
    private final ConversationDispatcher dispatcher;
    private final Subscription events;

    ConversationEventConsumer(
            StateView state, ConversationThread loop, ConversationDispatcher dispatcher, Subscriptions subscriptions) {
        this.state = state;
        this.loop = loop;
        this.dispatcher = dispatcher;
        events = subscriptions.withConversation(CHANNEL, CONVERSATION_CHANNEL, Interest.EVERYTHING.at(Pace.UNHURRIED));
    }

    public void open() {
        events.open();
        state.listen((before, after) -> loop.feed(() -> dispatcher.changed(before, after)));
    }

    @Incoming(CHANNEL)
    @Incoming(CONVERSATION_CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, replies.andThen(envelope -> loop.feed(() -> dispatcher.on(envelope.message()))));
    }
}

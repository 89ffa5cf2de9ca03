package org.openlines.agent.leader;

import jakarta.inject.Singleton;
import org.openlines.agent.events.ConversationEventConsumer;
import org.openlines.agent.events.DurableEventConsumer;
import org.openlines.agent.offair.OffAirRecovery;
import org.openlines.agent.onair.OnAirRecovery;

/** Takes up the conversations as the last leader left them, and from then on listens to the studio. */
@Singleton
public class ConversationTakeover {
    private final AgentClientWarmUp clients;
    private final OffAirRecovery offAir;
    private final OnAirRecovery onAir;
    private final ConversationEventConsumer conversationEvents;
    private final DurableEventConsumer durableEvents;

    ConversationTakeover(
            AgentClientWarmUp clients,
            OffAirRecovery offAir,
            OnAirRecovery onAir,
            ConversationEventConsumer conversationEvents,
            DurableEventConsumer durableEvents) {
        this.clients = clients;
        this.offAir = offAir;
        this.onAir = onAir;
        this.conversationEvents = conversationEvents;
        this.durableEvents = durableEvents;
    }

    void run() {
        clients.start();
        offAir.recover();
        onAir.recover();
        conversationEvents.open();
        durableEvents.open();
    }
}

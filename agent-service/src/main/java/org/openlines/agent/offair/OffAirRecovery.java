package org.openlines.agent.offair;

import jakarta.inject.Singleton;
import java.util.List;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** Reads back the calls that were under way, when this replica becomes the leader. */
@Singleton
public class OffAirRecovery {
    private static final int MOST_UNFINISHED = 2_000;
    private static final int MOST_OUTBOUND = 1_000;

    private final OffAirDispatcher dispatcher;
    private final JsonTable<AgentCallRecord> records;
    private final JsonTable<OutboundAgentCall> outboundCalls;
    private final StateView state;
    private final ConversationLoop loop;
    private final Publisher publisher;

    OffAirRecovery(
            OffAirDispatcher dispatcher,
            JsonTable<AgentCallRecord> records,
            JsonTable<OutboundAgentCall> outboundCalls,
            StateView state,
            ConversationLoop loop,
            Publisher publisher) {
        this.dispatcher = dispatcher;
        this.records = records;
        this.outboundCalls = outboundCalls;
        this.state = state;
        this.loop = loop;
        this.publisher = publisher;
    }

    /** Blocks while it reads. No caller waits for the owner's answer any more, so the open questions are closed. */
    public void recover() {
        List<AgentCallRecord> unfinished = records.newestWithout("summary", MOST_UNFINISHED);
        List<OutboundAgentCall> placed = outboundCalls.newest(MOST_OUTBOUND);
        loop.execute(() -> {
            dispatcher.restore(placed, unfinished, state);
            state.all(AgentState.OpenQuestion.class).forEach(question -> publisher.remove(question.key()));
        });
    }
}

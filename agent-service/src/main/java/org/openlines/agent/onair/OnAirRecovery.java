package org.openlines.agent.onair;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** Reads the current show back when this replica becomes the leader. */
@Singleton
public class OnAirRecovery {
    private static final int MOST_CALLS = 2_000;

    private final OnAirDispatcher dispatcher;
    private final JsonTable<AiredCall> summaries;
    private final StateView state;
    private final ConversationThread loop;
    private final Publisher publisher;

    OnAirRecovery(
            OnAirDispatcher dispatcher,
            JsonTable<AiredCall> summaries,
            StateView state,
            ConversationThread loop,
            Publisher publisher) {
        this.dispatcher = dispatcher;
        this.summaries = summaries;
        this.state = state;
        this.loop = loop;
        this.publisher = publisher;
    }

    /** Blocks. A follow-up that was under way is dropped. */
    public void recover() {
        state.show().ifPresent(show -> {
            List<AiredCall> calls = new ArrayList<>(summaries.newestWith("show_id", show.id(), MOST_CALLS));
            Collections.reverse(calls);
            loop.run(() -> dispatcher.restore(show, calls, state));
        });
        publisher.remove(AgentState.FollowUp.KEY);
    }
}

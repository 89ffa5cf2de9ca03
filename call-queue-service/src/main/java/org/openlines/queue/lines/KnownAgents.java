package org.openlines.queue.lines;

import jakarta.inject.Singleton;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Service;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

/** Tells whether an agent exists. */
@Singleton
public class KnownAgents {
    private final StateView state;
    private final Peers peers;

    KnownAgents(StateView state, Peers peers) {
        this.state = state;
        this.peers = peers;
    }

    public void require(@Nullable String id) {
        if (!exists(id)) {
            String fault = "must be the id of an agent";
            throw new Problem(400, "agent_id " + fault + ".", Map.of("agent_id", fault));
        }
    }

    /** An agent that was made a moment ago may not have come through Kafka yet, so its owner has the last word. */
    boolean exists(@Nullable String id) {
        if (id == null || id.isBlank() || id.length() > 200) {
            return false;
        }
        if (state.get(AgentState.AgentListed.keyOf(id), AgentState.AgentListed.class)
                .isPresent()) {
            return true;
        }
        try {
            peers.get(Service.AGENT_SERVICE, "/api/agents/" + Peers.segment(id), byte[].class);
            return true;
        } catch (Problem unknown) {
            return false;
        }
    }
}

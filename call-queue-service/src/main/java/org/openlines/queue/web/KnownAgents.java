package org.openlines.queue.web;

import jakarta.inject.Singleton;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.api.AgentApi;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;

/** Tells whether an agent exists. */
@Singleton
public class KnownAgents {
    private final StateView state;
    private final AgentApi agents;

    KnownAgents(StateView state, AgentApi agents) {
        this.state = state;
        this.agents = agents;
    }

    public void require(@Nullable String id) {
        if (!exists(id)) {
            String fault = "must be the id of an agent";
            throw new Problem(400, "agent_id " + fault + ".", Map.of("agent_id", fault));
        }
    }

    /** An agent that was made a moment ago may not have come through Kafka yet, so agent-service is asked before a no. */
    public boolean exists(@Nullable String id) {
        if (id == null || id.isBlank() || id.length() > 200) {
            return false;
        }
        if (state.get(AgentState.AgentListed.keyOf(id), AgentState.AgentListed.class)
                .isPresent()) {
            return true;
        }
        try {
            agents.requireAgent(id);
            return true;
        } catch (Problem unknown) {
            return false;
        }
    }
}

package org.openlines.queue.agents;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.CallBoard;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.store.BoardStore;

/** How many calls are with agents, and how many wait. These two answers are in camelCase. */
@Path("/")
public class AgentCapacityResource {
    private final BoardStore store;

    AgentCapacityResource(BoardStore store) {
        this.store = store;
    }

    @GET
    @Path("health")
    public Map<String, Object> health() {
        try {
            return store.read(board -> capacity(board, "connected"));
        } catch (Unavailable e) {
            return store.readCached(board -> capacity(board, "disconnected"));
        }
    }

    /** Every change already does this, so there is seldom anything left to do. */
    @POST
    @Path("process-queue")
    public Map<String, Object> process() {
        int connected = store.decide(AgentCallDecisions::fill);
        Map<String, Object> answer = health();
        answer.put("connected", connected);
        return answer;
    }

    private static Map<String, Object> capacity(CallBoard board, String redis) {
        int active = board.size(CallGroup.LEASED);
        int most = board.rules().maxConcurrency;
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("activeCalls", active);
        answer.put("callsInQueue", board.size(CallGroup.WAITING));
        answer.put("maxConcurrency", most);
        answer.put("availableCapacity", Math.max(0, most - active));
        answer.put("redis", redis);
        return answer;
    }
}

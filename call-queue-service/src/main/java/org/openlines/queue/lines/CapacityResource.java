package org.openlines.queue.lines;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.Board;
import org.openlines.queue.board.Group;
import org.openlines.queue.flow.Agents;
import org.openlines.queue.store.Desk;

/** How many calls are with agents, and how many wait. These two answers are in camelCase. */
@Path("/")
public class CapacityResource {
    private final Desk desk;

    CapacityResource(Desk desk) {
        this.desk = desk;
    }

    @GET
    @Path("health")
    public Map<String, Object> health() {
        try {
            return desk.read(board -> capacity(board, "connected"));
        } catch (Unavailable e) {
            return desk.recall(board -> capacity(board, "disconnected"));
        }
    }

    /** Every change already does this, so there is seldom anything left to do. */
    @POST
    @Path("process-queue")
    public Map<String, Object> process() {
        int connected = desk.decide(Agents::fill);
        Map<String, Object> answer = health();
        answer.put("connected", connected);
        return answer;
    }

    private static Map<String, Object> capacity(Board board, String redis) {
        int active = board.size(Group.LEASED);
        int most = board.rules().maxConcurrency;
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("activeCalls", active);
        answer.put("callsInQueue", board.size(Group.WAITING));
        answer.put("maxConcurrency", most);
        answer.put("availableCapacity", Math.max(0, most - active));
        answer.put("redis", redis);
        return answer;
    }
}

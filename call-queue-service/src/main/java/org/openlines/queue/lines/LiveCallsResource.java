package org.openlines.queue.lines;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.openlines.contracts.Line;
import org.openlines.contracts.Role;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.LiveCallActions;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** The calls that are on the lines. */
@Path("/api")
public class LiveCallsResource {
    private final BoardStore store;
    private final LiveCallActions calls;

    LiveCallsResource(BoardStore store, LiveCallActions calls) {
        this.store = store;
        this.calls = calls;
    }

    @GET
    @Path("calls")
    @OpenTo(Role.PRODUCER)
    public Map<String, List<Line>> all() {
        return Map.of(
                "calls",
                store.read(board -> board.in(CallGroup.LIVE).map(board::line).toList()));
    }

    @GET
    @Path("calls/{sid}")
    @OpenTo(Role.PRODUCER)
    public Line one(@RestPath String sid) {
        return calls.line(sid);
    }

    @POST
    @Path("queue/drop/{sid}")
    @OpenTo(Role.PRODUCER)
    public Map<String, String> drop(@BeanParam Requester who, @RestPath String sid) {
        store.act(change -> EndingDecisions.end(change, LiveCallActions.changeable(change, who, sid), "dropped"));
        return Map.of("status", "dropped");
    }
}

package org.openlines.queue.blocklist;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.openlines.contracts.Line;
import org.openlines.contracts.Role;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.LiveCallActions;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** Blocking a caller who is on the lines. */
@Path("/api")
public class BlockCallerResource {
    private final BoardStore store;
    private final LiveCallActions calls;
    private final NumberLists lists;

    BlockCallerResource(BoardStore store, LiveCallActions calls, NumberLists lists) {
        this.store = store;
        this.calls = calls;
        this.lists = lists;
    }

    /** The call ends first, so that it does even while PostgreSQL is down. */
    @POST
    @Path("calls/{sid}/block")
    @OpenTo(Role.PRODUCER)
    public Line block(@BeanParam Requester who, @RestPath String sid) {
        store.decide(change -> BlockDecisions.block(change, LiveCallActions.changeable(change, who, sid)))
                .ifPresent(lists::block);
        return calls.line(sid);
    }
}

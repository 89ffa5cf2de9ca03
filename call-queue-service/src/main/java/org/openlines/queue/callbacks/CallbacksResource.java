package org.openlines.queue.callbacks;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.openlines.contracts.Line;
import org.openlines.contracts.Role;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.outbound.GatewayDialler;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.roles.OpenTo;

/** The callbacks that are waiting to be dialled. */
@Path("/api")
public class CallbacksResource {
    public record Callback(String id, String phone, String name, double order, Instant askedAt) {
        static Callback of(Call call) {
            return new Callback(
                    call.sid(),
                    call.identity().phone(),
                    call.card().shownName(),
                    call.place().order(),
                    call.identity().arrivedAt());
        }
    }

    private final BoardStore store;
    private final GatewayDialler dialler;

    CallbacksResource(BoardStore store, GatewayDialler dialler) {
        this.store = store;
        this.dialler = dialler;
    }

    @GET
    @Path("callbacks")
    @OpenTo(Role.PRODUCER)
    public Map<String, List<Callback>> callbacks() {
        return Map.of(
                "callbacks",
                store.read(
                        board -> board.in(CallGroup.CALLBACKS).map(Callback::of).toList()));
    }

    @POST
    @Path("callbacks/{id}/dial")
    public Line dial(@RestPath String id) {
        return dialler.place(change -> CallbackDecisions.ring(change, id), null, false);
    }

    @DELETE
    @Path("callbacks/{id}")
    public void cancel(@RestPath String id) {
        store.act(change -> CallbackDecisions.cancel(change, id));
    }
}

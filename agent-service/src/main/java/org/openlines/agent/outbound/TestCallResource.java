package org.openlines.agent.outbound;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;

/** Rings a phone with the agent as a caller would meet it. */
@Path("/api/agents/{id}/test-call")
@Singleton
public class TestCallResource {
    private final OutboundResource outbound;

    TestCallResource(OutboundResource outbound) {
        this.outbound = outbound;
    }

    @POST
    public OutboundResource.Shown call(@PathParam("id") String id, OutboundResource.@Nullable Request body) {
        return outbound.place(new Fields(), id, Fields.body(body), new OutboundCall.Brief("", null, null, null, null));
    }
}

package org.openlines.agent.offair.outbound;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;

/** Rings a phone with the agent as a caller would meet it. */
@Path("/api/agents/{id}/test-call")
@Singleton
public class AgentTestCallResource {
    private final OutboundAgentCallResource outbound;

    AgentTestCallResource(OutboundAgentCallResource outbound) {
        this.outbound = outbound;
    }

    @POST
    public OutboundAgentCallResource.Shown call(
            @PathParam("id") String id, OutboundAgentCallResource.@Nullable Request body) {
        return outbound.place(
                new Fields(), id, Fields.body(body), new OutboundAgentCall.Brief("", null, null, null, null));
    }
}

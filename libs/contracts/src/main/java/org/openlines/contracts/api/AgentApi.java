package org.openlines.contracts.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the other services ask of agent-service. */
@Path("/")
public interface AgentApi {
    record CallSummary(
            String leg, @Nullable String summary, @Nullable Instant endedAt) {}

    record CallSummaries(List<CallSummary> calls) {}

    /** Is refused with 404 if there is no such agent. */
    @GET
    @Path("api/agents/{id}")
    void requireAgent(@PathParam("id") String agentId);

    @GET
    @Path("internal/shows/{id}/summaries")
    @AnswerTimeout(seconds = 15)
    CallSummaries summaries(@PathParam("id") String showId);
}

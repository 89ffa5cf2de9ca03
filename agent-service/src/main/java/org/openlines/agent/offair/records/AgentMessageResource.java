package org.openlines.agent.offair.records;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.forms.FormChecks;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.service.Problem;

@Path("/api/agents/messages")
@Singleton
public class AgentMessageResource {
    private final JsonTable<AgentNote> messages;

    AgentMessageResource(PostgresAgentCallStore callStore) {
        messages = callStore.messages();
    }

    @GET
    public Map<String, List<AgentNote>> list(@QueryParam("limit") @Nullable String limit) {
        return Map.of("messages", messages.newest(FormChecks.limit(limit)));
    }

    @DELETE
    @Path("{id}")
    public void delete(@PathParam("id") String id) {
        if (!messages.delete(id)) {
            throw Problem.notFound("There is no such message.");
        }
    }
}

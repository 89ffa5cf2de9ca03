package org.openlines.agent.calls;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.storage.Forms;
import org.openlines.agent.storage.Table;
import org.openlines.service.Problem;

@Path("/api/agents/messages")
@Singleton
public class MessageResource {
    private final Table<Note> messages;

    MessageResource(StoredArchive archive) {
        messages = archive.messages();
    }

    @GET
    public Map<String, List<Note>> list(@QueryParam("limit") @Nullable String limit) {
        return Map.of("messages", messages.newest(Forms.limit(limit)));
    }

    @DELETE
    @Path("{id}")
    public void delete(@PathParam("id") String id) {
        if (!messages.delete(id)) {
            throw Problem.notFound("There is no such message.");
        }
    }
}

package org.openlines.agent.offair.agents;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.config.AgentConfig;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.api.CallControlApi;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

@Path("/api/agents")
@Singleton
public class PhoneAgentResource {
    public record ToolShown(String name, String description) {}

    public record Listing(List<PhoneAgent> agents, List<ToolShown> tools) {}

    private final PhoneAgentRegistry agents;
    private final CallControlApi queue;
    private final boolean hasBackend;

    PhoneAgentResource(PhoneAgentRegistry agents, CallControlApi queue, AgentConfig config) {
        this.agents = agents;
        this.queue = queue;
        hasBackend = config.agUiBackend().isPresent();
    }

    @GET
    public Listing list() {
        return new Listing(
                agents.list(),
                Arrays.stream(AgentTool.values())
                        .map(tool ->
                                new ToolShown(tool.spec().name(), tool.spec().description()))
                        .toList());
    }

    @GET
    @Path("{id}")
    public PhoneAgent get(@PathParam("id") String id) {
        return agents.get(id);
    }

    @POST
    public PhoneAgent create(@Nullable PhoneAgentForm body) {
        return agents.save(() -> Fields.body(body).checked(UUID.randomUUID().toString(), hasBackend));
    }

    @PATCH
    @Path("{id}")
    public PhoneAgent change(@PathParam("id") String id, @Nullable PhoneAgentForm body) {
        return agents.save(() -> Fields.body(body).over(agents.get(id)).checked(id, hasBackend));
    }

    @DELETE
    @Path("{id}")
    public void delete(@PathParam("id") String id) {
        // The queue is asked, since the state topic may not yet show a change that the host has just made.
        CallControlApi.Answering now = queue.answering();
        if (now.mode() == LineSettings.Mode.AGENT && id.equals(now.agentId())) {
            throw Problem.conflict(agents.get(id).name() + " answers the number now. Change who answers first.");
        }
        agents.delete(id);
    }
}

package org.openlines.dashboard.status;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Role;
import org.openlines.service.roles.OpenTo;

@Path("/api/server/status")
public class ServerStatusResource {
    private final HealthProbes probes;

    ServerStatusResource(HealthProbes probes) {
        this.probes = probes;
    }

    @GET
    @OpenTo(Role.VIEWER)
    public CompletionStage<ServerStatus> status() {
        return probes.status().toCompletionStage();
    }
}

package org.openlines.dashboard.status;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Role;
import org.openlines.service.roles.OpenTo;

@Path("/api/server/status")
public class StatusResource {
    private final Probes probes;

    StatusResource(Probes probes) {
        this.probes = probes;
    }

    @GET
    @OpenTo(Role.VIEWER)
    public CompletionStage<Status> status() {
        return probes.status().toCompletionStage();
    }
}

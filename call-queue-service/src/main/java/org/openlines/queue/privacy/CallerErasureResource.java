package org.openlines.queue.privacy;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Requester;

/** Erasing one call, and the receipts of all erasures. */
@Path("/api")
public class CallerErasureResource {
    private final ErasureJobs jobs;
    private final CallerErasure erasure;

    CallerErasureResource(ErasureJobs jobs, CallerErasure erasure) {
        this.jobs = jobs;
        this.erasure = erasure;
    }

    @GET
    @Path("privacy/erasures")
    public Map<String, List<ErasureJobs.Receipt>> receipts(@BeanParam Requester who, @BeanParam PageParams page) {
        RoleChecks.hostOnly(who, "read receipts");
        return Map.of("erasures", jobs.receipts(page));
    }

    @GET
    @Path("privacy/erasures/{id}")
    public ErasureJobs.Receipt receipt(@BeanParam Requester who, @RestPath String id) {
        RoleChecks.hostOnly(who, "read receipts");
        return jobs.receipt(id);
    }

    @GET
    @Path("calls/{sid}/mentions")
    public Privacy.Mentions mentions(@BeanParam Requester who, @RestPath String sid) {
        RoleChecks.hostOnly(who, "list where a caller is mentioned");
        return erasure.mentionsOfCall(sid);
    }

    @POST
    @Path("calls/{sid}/erase")
    public ErasureJobs.Receipt eraseCall(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body)
            throws InterruptedException {
        RoleChecks.hostOnly(who, "erase a call");
        return erasure.eraseCall(who.name(), sid, OptionalBody.of(body, CallerErasure.Choice.class));
    }
}

package org.openlines.contracts.api;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;

/**
 * Implemented by a resource in every service but call-queue-service, which leads an erasure. {@link Privacy} states
 * what each request must do. The subject is null if the request has no body.
 */
@Path("/")
public interface ErasureApi {
    @POST
    @Path(Privacy.ERASE)
    @AnswerTimeout(seconds = Privacy.WAIT_SECONDS)
    Privacy.Erased erase(Privacy.@Nullable Subject subject);

    /** Returns what is written as one JSON object. The queue puts it in the person's export unread. */
    @POST
    @Path(Privacy.EXPORT)
    @Produces(MediaType.APPLICATION_JSON)
    @AnswerTimeout(seconds = Privacy.WAIT_SECONDS)
    Object export(Privacy.@Nullable Subject subject);
}

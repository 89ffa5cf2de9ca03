package org.openlines.contracts.api;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.openlines.contracts.Privacy;

/** All that call-queue-service asks of another service to remove data: {@link ErasureApi}, and what only some have. */
@Path("/")
public interface ErasureClient extends ErasureApi {
    /** For transcription-service and agent-service, which have tables. */
    @POST
    @Path(Privacy.COMPACT)
    @AnswerTimeout(seconds = Privacy.WAIT_SECONDS)
    void compact(Privacy.Erased expired);

    /** For audio-router, transcription-service and agent-service, which keep a part of each show. */
    @DELETE
    @Path("internal/shows/{id}")
    @AnswerTimeout(seconds = Privacy.WAIT_SECONDS)
    void deleteShow(@PathParam("id") String showId);
}

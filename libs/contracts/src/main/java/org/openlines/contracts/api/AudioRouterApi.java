package org.openlines.contracts.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.ShowMarks;

/** What the other services ask of audio-router. */
@Path("/internal")
public interface AudioRouterApi {
    /** Plays a call's voicemail on air. */
    @POST
    @Path("clips")
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @AnswerTimeout(seconds = 15)
    void playClip(@QueryParam("call_sid") String callSid, @QueryParam("name") String name, byte[] wav);

    @DELETE
    @Path("clips")
    void stopClip();

    @GET
    @Path("shows/{id}/marks")
    ShowMarks marks(@PathParam("id") String showId);

    /** The calls whose voicemail the show aired. */
    @GET
    @Path("shows/{id}/voicemails")
    Corrections.NameQuery airedVoicemails(@PathParam("id") String showId);
}

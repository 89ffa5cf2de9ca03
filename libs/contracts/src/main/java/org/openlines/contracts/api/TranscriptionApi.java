package org.openlines.contracts.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.ShowTranscript;

/** What the other services ask of transcription-service. */
@Path("/")
public interface TranscriptionApi {
    /** @param until the moment that the answer's {@code settled} is about */
    @GET
    @Path("internal/shows/{id}/transcript")
    @AnswerTimeout(seconds = 15)
    ShowTranscript transcript(@PathParam("id") String showId, @QueryParam("until") Instant until);

    /** The newest {@code last} of the turns that end after {@code from}. */
    @GET
    @Path("internal/shows/{id}/transcript")
    @AnswerTimeout(seconds = 10)
    CompletionStage<ShowTranscript> transcriptAsync(
            @PathParam("id") String showId,
            @QueryParam("from") Instant from,
            @QueryParam("until") Instant until,
            @QueryParam("last") int last);

    @GET
    @Path("internal/shows/{id}/transcript")
    ShowTranscript newestTurns(@PathParam("id") String showId, @QueryParam("last") int last);

    /** By the personas' legs. */
    @GET
    @Path("internal/shows/{id}/personas")
    Corrections.Names personaNames(@PathParam("id") String showId);

    @POST
    @Path("internal/voicemail/delete")
    void deleteVoicemail(QueueEvent.VoicemailDeleted voicemail);

    @POST
    @Path(Privacy.MENTIONS)
    @AnswerTimeout(seconds = Privacy.WAIT_SECONDS)
    Privacy.Mentions mentions(Privacy.Subject subject);

    @GET
    @Path("api/providers/stt")
    ProviderListing providers();
}

package org.openlines.contracts.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Prompt;

/** What the other services ask of tts-service. */
@Path("/")
public interface TtsApi {
    /** The answer is PCM, as {@link Prompt} describes it. */
    @POST
    @Path("internal/speech")
    @AnswerTimeout(seconds = 20)
    CompletionStage<byte[]> speak(Prompt prompt);

    /** Has the prompt spoken now, so that it is in the cache when a caller needs it. */
    @POST
    @Path("internal/speech")
    void prepare(Prompt prompt);

    @GET
    @Path("api/providers/tts")
    ProviderListing providers();
}

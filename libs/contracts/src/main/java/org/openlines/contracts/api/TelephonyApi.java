package org.openlines.contracts.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Calls;

/** What the other services ask of telephony-gateway. */
@Path("/")
public interface TelephonyApi {
    /** Long enough for the gateway to try more than one carrier. */
    int CARRIER_SECONDS = 25;

    @POST
    @Path("internal/dial")
    @AnswerTimeout(seconds = CARRIER_SECONDS)
    Calls.Dialled dial(Calls.Dial dial);

    @POST
    @Path("internal/texts")
    @AnswerTimeout(seconds = CARRIER_SECONDS)
    void sendText(Calls.Text text);

    @POST
    @Path("internal/texts")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Void> sendTextAsync(Calls.Text text);

    /** A request that changes nothing, with which the gateway warms up its own HTTP server. */
    @GET
    @Path("api/carriers")
    void ping();
}

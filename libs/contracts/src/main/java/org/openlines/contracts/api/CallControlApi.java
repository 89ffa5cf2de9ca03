package org.openlines.contracts.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineSettings;

/** What agent-service asks of call-queue-service. */
@Path("/")
public interface CallControlApi {
    /** Who answers the number. */
    record Answering(LineSettings.Mode mode, @Nullable String agentId) {}

    @GET
    @Path("api/lines")
    Answering answering();

    @POST
    @Path("internal/calls/{sid}/card")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Void> updateCard(@PathParam("sid") String callSid, LineRequests.Screened card);

    @POST
    @Path("internal/calls/{sid}/move")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Line> move(@PathParam("sid") String callSid, LineRequests.Move move);

    @POST
    @Path("internal/outbound")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Line> dial(LineRequests.Outbound call);

    @POST
    @Path("internal/calls/{sid}/join")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Line> join(@PathParam("sid") String callSid, LineRequests.Join join);

    @POST
    @Path("internal/calls/{sid}/do-not-call")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Void> doNotCall(@PathParam("sid") String callSid);

    @POST
    @Path("internal/calls/{sid}/text")
    @AnswerTimeout(seconds = 15)
    CompletionStage<Void> textBack(@PathParam("sid") String callSid, LineRequests.TextBack text);
}

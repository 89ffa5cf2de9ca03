package org.openlines.contracts.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Show;

/** The shows, logged calls and callers' names that call-queue-service keeps. */
@Path("/")
public interface CallLogApi {
    /** @param endedAt absent while it is running */
    record LoggedShow(
            String id,
            String name,
            Instant startedAt,
            @Nullable Instant endedAt) {
        public Show show() {
            return new Show(id, name, startedAt);
        }
    }

    /** @param name absent where it was emptied or has expired */
    record LoggedCall(
            String callSid,
            @Nullable String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil) {}

    record LoggedCalls(List<LoggedCall> calls) {}

    @GET
    @Path("api/shows/{id}")
    Show show(@PathParam("id") String showId);

    @GET
    @Path("api/shows/{id}")
    @AnswerTimeout(seconds = 15)
    LoggedShow loggedShow(@PathParam("id") String showId);

    @GET
    @Path("api/shows/{id}/calls")
    @AnswerTimeout(seconds = 15)
    LoggedCalls calls(@PathParam("id") String showId);

    @GET
    @Path("api/shows/{id}/calls.csv")
    @AnswerTimeout(seconds = 15)
    byte[] callsAsCsv(@PathParam("id") String showId);

    @POST
    @Path("internal/calls/names")
    Corrections.Names names(Corrections.NameQuery query);

    @PUT
    @Path("internal/calls/{sid}/name")
    @AnswerTimeout(seconds = 30)
    void rename(@PathParam("sid") String callSid, Corrections.Rename rename);

    @POST
    @Path("internal/shows/{id}/replace")
    @AnswerTimeout(seconds = 30)
    Corrections.Replaced replace(@PathParam("id") String showId, Corrections.Replace replace);
}

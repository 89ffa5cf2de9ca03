package org.openlines.transcription.transcripts;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.contracts.Show;
import org.openlines.messaging.StateView;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

@Path("/api")
public class TranscriptResource {

    private static final int MAX_WORDS = 200;
    private static final int MAX_ID = 255;
    private static final int MAX_LAST = 100_000;
    private static final int PAGE = 50;
    private static final int MAX_OFFSET = 10_000;

    public record Transcript(
            @Nullable String showId, @Nullable Instant startedAt, List<StoredTurn> turns) {}

    public record Correction(@Nullable String text) {}

    public record Renaming(@Nullable String leg, @Nullable String name) {}

    public record Replacing(@Nullable String find, @Nullable String replace) {}

    public record Corrected(int turns) {}

    /** @param nextOffset absent on the last page */
    public record Found(List<StoredTurn> results, @Nullable Integer nextOffset) {}

    private final TurnRepository transcripts;
    private final TurnArchiver archiver;
    private final StateView state;

    private final TranscriptView view;
    private final ShowCorrections corrections;

    TranscriptResource(
            TurnRepository transcripts,
            TranscriptView view,
            ShowCorrections corrections,
            TurnArchiver archiver,
            StateView state) {
        this.view = view;
        this.corrections = corrections;
        this.transcripts = transcripts;
        this.archiver = archiver;
        this.state = state;
    }

    @GET
    @Path("transcript")
    @OpenTo(Role.VIEWER)
    public Transcript current(@QueryParam("last") @Nullable String last, @BeanParam Requester requester) {
        return state.show()
                .map(show -> ofShow(show.id(), last, requester))
                .orElse(new Transcript(null, null, List.of()));
    }

    @GET
    @Path("transcript/calls/{callSid}")
    public Transcript ofCall(@PathParam("callSid") String callSid) {
        List<StoredTurn> turns = view.whole(transcripts.ofCall(id(callSid)));
        return new Transcript(null, turns.isEmpty() ? null : turns.get(0).at(), turns);
    }

    @GET
    @Path("shows/{showId}/transcript")
    @OpenTo(Role.VIEWER)
    public Transcript ofShow(
            @PathParam("showId") String showId,
            @QueryParam("last") @Nullable String last,
            @BeanParam Requester requester) {
        int count = number("last", last, Integer.MAX_VALUE, 1, MAX_LAST);
        Optional<Instant> start = state.show()
                .filter(show -> show.id().equals(showId))
                .map(Show::startedAt)
                .or(() -> transcripts.startOf(id(showId)));
        return new Transcript(
                showId, start.orElse(null), view.ofShow(showId, count, TranscriptView.Reader.of(requester)));
    }

    @PATCH
    @Path("shows/{showId}/transcript/{turnId}")
    public StoredTurn correct(
            @PathParam("showId") String showId, @PathParam("turnId") String turnId, @Nullable Correction body) {
        String text = Fields.requireText("text", Fields.body(body).text(), ShowCorrections.MAX_TEXT);
        TurnRow turn = transcripts
                .correct(id(showId), id(turnId), text)
                .orElseThrow(() -> Problem.notFound("This show has no such turn."));
        archiver.announceRevision(showId);
        return view.whole(List.of(turn)).get(0);
    }

    @POST
    @Path("shows/{showId}/transcript/rename")
    public Corrected rename(@PathParam("showId") String showId, @Nullable Renaming body) {
        Fields fields = new Fields();
        String leg = fields.text("leg", Fields.body(body).leg(), MAX_ID);
        String name = fields.text("name", Fields.body(body).name(), ShowCorrections.MAX_NAME);
        fields.check();
        return new Corrected(corrections.rename(id(showId), leg, name));
    }

    @POST
    @Path("shows/{showId}/transcript/replace")
    public Corrected replace(@PathParam("showId") String showId, @Nullable Replacing body) {
        Fields fields = new Fields();
        String find = fields.text("find", Fields.body(body).find(), MAX_WORDS);
        String with = fields.text("replace", Fields.body(body).replace(), MAX_WORDS);
        fields.check();
        return new Corrected(corrections.replace(id(showId), find, with));
    }

    @GET
    @Path("search")
    @OpenTo(Role.VIEWER)
    public Found search(
            @QueryParam("q") @Nullable String q,
            @QueryParam("off_air") boolean offAir,
            @QueryParam("offset") @Nullable String offset,
            @BeanParam Requester requester) {
        if (offAir && !requester.isHost()) {
            throw Problem.forbidden("Only a host may search what was said off air.");
        }
        String query = Fields.requireText("q", q, MAX_WORDS);
        int skipped = number("offset", offset, 0, 0, MAX_OFFSET);
        List<StoredTurn> found = view.search(query, offAir, PAGE + 1, skipped, TranscriptView.Reader.of(requester));
        return found.size() > PAGE ? new Found(found.subList(0, PAGE), skipped + PAGE) : new Found(found, null);
    }

    /** Left to Quarkus, a parameter that is no number would answer 404. */
    private static int number(String name, @Nullable String given, int fallback, int min, int max) {
        Fields fields = new Fields();
        Integer value = given == null ? null : Integer.valueOf(given.matches("\\d{1,9}") ? given : "-1");
        int number = fields.number(name, value, fallback, min, max);
        fields.check();
        return number;
    }

    private static String id(String given) {
        return Fields.requireText("The id", given, MAX_ID);
    }
}

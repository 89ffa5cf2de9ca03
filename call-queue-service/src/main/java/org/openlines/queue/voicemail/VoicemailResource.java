package org.openlines.queue.voicemail;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Role;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.api.AudioRouterApi;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.RegionRules;
import org.openlines.queue.recordings.OffAirRecorder;
import org.openlines.queue.recordings.OffAirRecordings;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** Hearing, airing and deleting the messages. */
@Path("/api")
public class VoicemailResource {
    public record Voicemail(
            String id,
            @Nullable String phone,
            @Nullable String name,
            @Nullable String personId,
            Instant leftAt,
            double seconds,
            String text,
            @Nullable Instant playedAt,
            @Nullable Instant expiresAt) {
        static Voicemail of(VoicemailTable.Stored row, RegionRules regions) {
            Duration kept =
                    Duration.ofDays(regions.of(row.region(), row.phone()).retentionDays());
            return new Voicemail(
                    row.id(),
                    row.phone(),
                    row.name(),
                    row.personId(),
                    row.leftAt(),
                    row.seconds(),
                    row.text(),
                    row.playedAt(),
                    row.legalHold() ? null : row.endedAt().plus(kept));
        }
    }

    public record Play(@Nullable Double fromSeconds) {}

    private final VoicemailTable table;
    private final OffAirRecordings recordings;
    private final OffAirRecorder recorder;
    private final BoardStore store;
    private final AudioRouterApi router;
    private final TranscriptionApi transcription;
    private final Publisher publisher;

    VoicemailResource(
            VoicemailTable table,
            OffAirRecordings recordings,
            OffAirRecorder recorder,
            BoardStore store,
            AudioRouterApi router,
            TranscriptionApi transcription,
            Publisher publisher) {
        this.table = table;
        this.recordings = recordings;
        this.recorder = recorder;
        this.store = store;
        this.router = router;
        this.transcription = transcription;
        this.publisher = publisher;
    }

    @GET
    @Path("voicemail")
    @OpenTo(Role.PRODUCER)
    public Map<String, List<Voicemail>> list(@BeanParam PageParams page) {
        recorder.catchUp();
        RegionRules regions = store.readCached(board -> board.rules().regions);
        return Map.of(
                "voicemail",
                table.newestFirst(page).stream()
                        .map(row -> Voicemail.of(row, regions))
                        .toList());
    }

    @GET
    @Path("voicemail/{id}/audio")
    @OpenTo(Role.PRODUCER)
    public Response audio(@RestPath String id, @HeaderParam("Range") @Nullable String range) {
        return recordings.respond(span(id), range);
    }

    @POST
    @Path("voicemail/stop")
    public Map<String, String> stop(@BeanParam Requester who) {
        RoleChecks.hostOnly(who, "stop a voicemail on air");
        router.stopClip();
        return Map.of("status", "stopped");
    }

    /** Its words reach the show's transcript as a caller's do: from what the router airs. */
    @POST
    @Path("voicemail/{id}/play")
    public Map<String, String> play(@BeanParam Requester who, @RestPath String id, byte @Nullable [] body)
            throws IOException {
        RoleChecks.hostOnly(who, "play a voicemail on air");
        VoicemailTable.Stored message = stored(id);
        Fields fields = new Fields();
        double from = fields.decimal(
                "from_seconds", OptionalBody.of(body, Play.class).fromSeconds(), 0, 0, message.seconds());
        fields.check();
        ByteArrayOutputStream wav = new ByteArrayOutputStream();
        recordings.write(span(id).from(from), wav);
        router.playClip(id, Objects.requireNonNullElse(message.name(), Corrections.NAMELESS), wav.toByteArray());
        table.markPlayed(id);
        publisher.publish(new StudioEvent.Changed(QueuePaths.VOICEMAIL));
        return Map.of("status", "playing");
    }

    @DELETE
    @Path("voicemail/{id}")
    public void delete(@BeanParam Requester who, @RestPath String id) {
        RoleChecks.hostOnly(who, "delete a voicemail");
        VoicemailTable.Stored message = stored(id);
        if (message.legalHold()) {
            throw Problem.conflict("This caller is under a legal hold, so their voicemail is kept.");
        }
        // First, so that the voicemail is still listed, and can be deleted again, if this fails.
        transcription.deleteVoicemail(new QueueEvent.VoicemailDeleted(
                id, message.leftAt(), message.endedAt().plusSeconds(60)));
        table.delete(message);
        publisher.publish(new StudioEvent.Changed(QueuePaths.VOICEMAIL));
    }

    private VoicemailTable.Stored stored(String id) {
        return table.find(id).orElseThrow(VoicemailResource::missing);
    }

    private OffAirRecordings.Span span(String id) {
        return recordings.voicemail(id).orElseThrow(VoicemailResource::missing);
    }

    private static Problem missing() {
        return Problem.notFound("There is no such voicemail.");
    }
}

package org.openlines.queue.recordings;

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
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Service;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.Regions;
import org.openlines.queue.lines.OptionalBody;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Page;
import org.openlines.queue.store.Rows;
import org.openlines.service.ByteRange;
import org.openlines.service.Fields;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** Voicemail, and the recordings of agents' calls. */
@Path("/api")
public class RecordingsResource {
    public static final String VOICEMAIL = "/api/voicemail";

    /** A caller who hung up without a word has left no message, and is not listed. */
    private static final String SELECT = """
            SELECT v.call_sid AS id, c.phone, c.name, c.person_id, c.region, v.left_at, v.played_at, c.ended_at,
                   coalesce(p.legal_hold, false) AS legal_hold, s.seconds,
                   (SELECT coalesce(string_agg(text, ' ' ORDER BY at), '') FROM voicemail_words w WHERE w.call_sid = v.call_sid) AS text
            FROM voicemail v
            CROSS JOIN LATERAL (SELECT * FROM calls WHERE call_sid = v.call_sid ORDER BY ended_at DESC LIMIT 1) c
            LEFT JOIN people p ON p.id = c.person_id
            CROSS JOIN LATERAL (SELECT round((max(end_micros) - min(start_micros)) / 1e6, 1) AS seconds FROM sound
                WHERE call_sid = v.call_sid AND side = 0 AND voiced AND end_micros > extract(epoch FROM v.left_at) * 1e6) s
            WHERE s.seconds IS NOT NULL
            """;

    public record Stored(
            String id,
            @Nullable String phone,
            @Nullable String name,
            @Nullable String personId,
            @Nullable String region,
            Instant leftAt,
            @Nullable Instant playedAt,
            Instant endedAt,
            boolean legalHold,
            double seconds,
            String text) {}

    public record Voicemail(
            String id,
            @Nullable String phone,
            @Nullable String name,
            @Nullable String personId,
            Instant leftAt,
            double seconds,
            String text,
            @Nullable Instant playedAt,
            @Nullable Instant expiresAt) {}

    public record Play(@Nullable Double fromSeconds) {}

    private final Jdbi jdbi;
    private final Sounds sounds;
    private final Recorder recorder;
    private final Desk desk;
    private final Peers peers;
    private final Publisher publisher;

    RecordingsResource(Jdbi jdbi, Sounds sounds, Recorder recorder, Desk desk, Peers peers, Publisher publisher) {
        this.jdbi = jdbi;
        this.sounds = sounds;
        this.recorder = recorder;
        this.desk = desk;
        this.peers = peers;
        this.publisher = publisher;
    }

    @GET
    @Path("calls/{sid}/recording")
    public Response recording(@RestPath String sid, @HeaderParam("Range") @Nullable String range) {
        recorder.catchUp();
        return wav(sounds.whole(sid).orElseThrow(() -> Problem.notFound("That call has no recording.")), range);
    }

    @GET
    @Path("voicemail")
    public Map<String, List<Voicemail>> list(@BeanParam Page page) {
        recorder.catchUp();
        Regions regions = desk.recall(board -> board.rules().regions);
        return Map.of(
                "voicemail",
                Rows.list(jdbi, Stored.class, SELECT + " ORDER BY left_at DESC" + page.sql()).stream()
                        .map(row -> new Voicemail(
                                row.id(),
                                row.phone(),
                                row.name(),
                                row.personId(),
                                row.leftAt(),
                                row.seconds(),
                                row.text(),
                                row.playedAt(),
                                row.legalHold()
                                        ? null
                                        : row.endedAt()
                                                .plus(Duration.ofDays(regions.of(row.region(), row.phone())
                                                        .retentionDays()))))
                        .toList());
    }

    @GET
    @Path("voicemail/{id}/audio")
    public Response audio(@RestPath String id, @HeaderParam("Range") @Nullable String range) {
        return wav(span(id), range);
    }

    @POST
    @Path("voicemail/stop")
    public Map<String, String> stop(@BeanParam Requester who) {
        Roles.hostOnly(who, "stop a voicemail on air");
        Peers.await(
                peers.send(Service.AUDIO_ROUTER, "DELETE", "/internal/clips", null, byte[].class, Peers.USUAL_WAIT));
        return Map.of("status", "stopped");
    }

    /** Its words reach the show's transcript as a caller's do: from what the router airs. */
    @POST
    @Path("voicemail/{id}/play")
    public Map<String, String> play(@BeanParam Requester who, @RestPath String id, byte @Nullable [] body)
            throws IOException {
        Roles.hostOnly(who, "play a voicemail on air");
        Stored message = stored(id);
        Fields fields = new Fields();
        double from = fields.decimal(
                "from_seconds", OptionalBody.of(body, Play.class).fromSeconds(), 0, 0, message.seconds());
        fields.check();
        String name = Objects.requireNonNullElse(message.name(), Corrections.NAMELESS);
        ByteArrayOutputStream wav = new ByteArrayOutputStream();
        sounds.write(span(id).from(from), wav);
        String path = "/internal/clips?call_sid=" + Peers.segment(id) + "&name=" + Peers.segment(name);
        Peers.await(peers.send(
                Service.AUDIO_ROUTER, "POST", path, wav.toByteArray(), byte[].class, Duration.ofSeconds(15)));
        jdbi.useHandle(handle -> handle.execute("UPDATE voicemail SET played_at = now() WHERE call_sid = ?", id));
        publisher.publish(new StudioEvent.Changed(VOICEMAIL));
        return Map.of("status", "playing");
    }

    @DELETE
    @Path("voicemail/{id}")
    public void delete(@BeanParam Requester who, @RestPath String id) {
        Roles.hostOnly(who, "delete a voicemail");
        Stored message = stored(id);
        if (message.legalHold()) {
            throw Problem.conflict("This caller is under a legal hold, so their voicemail is kept.");
        }
        // First, so that the voicemail is still listed, and can be deleted again, if this fails.
        peers.post(
                Service.TRANSCRIPTION_SERVICE,
                "/internal/voicemail/delete",
                new QueueEvent.VoicemailDeleted(
                        id, message.leftAt(), message.endedAt().plusSeconds(60)));
        jdbi.useTransaction(handle -> {
            handle.execute(
                    "DELETE FROM sound WHERE call_sid = ? AND end_micros > ?", id, AudioFrame.micros(message.leftAt()));
            handle.execute("DELETE FROM voicemail_words WHERE call_sid = ?", id);
            handle.execute("DELETE FROM voicemail WHERE call_sid = ?", id);
        });
        publisher.publish(new StudioEvent.Changed(VOICEMAIL));
    }

    private Stored stored(String id) {
        return Rows.first(jdbi, Stored.class, SELECT + " AND v.call_sid = ?", id)
                .orElseThrow(RecordingsResource::missing);
    }

    private Sounds.Span span(String id) {
        return sounds.voicemail(id).orElseThrow(RecordingsResource::missing);
    }

    private Response wav(Sounds.Span span, @Nullable String range) {
        return ByteRange.respond(range, span.wavBytes(), "audio/wav", (bytes, out) -> sounds.write(span, bytes, out));
    }

    private static Problem missing() {
        return Problem.notFound("There is no such voicemail.");
    }
}

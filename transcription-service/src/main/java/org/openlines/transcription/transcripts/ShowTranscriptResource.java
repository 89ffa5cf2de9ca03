package org.openlines.transcription.transcripts;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.Turn;
import org.openlines.service.Fields;
import org.openlines.transcription.hearing.LiveTranscription;

/** A show's authoritative transcript, from which the other services make exports, prompts and summaries. */
@Path("/")
public class ShowTranscriptResource {
    private final TurnRepository transcripts;
    private final ShowMarksCache marks;
    private final LiveTranscription live;
    private final InstantSource clock;

    ShowTranscriptResource(
            TurnRepository transcripts, ShowMarksCache marks, LiveTranscription live, InstantSource clock) {
        this.transcripts = transcripts;
        this.marks = marks;
        this.live = live;
        this.clock = clock;
    }

    @GET
    @Path("internal/shows/{id}/transcript")
    public ShowTranscript transcript(
            @RestPath String id,
            @RestQuery @Nullable Integer last,
            @RestQuery @Nullable Instant from,
            @RestQuery @Nullable Instant until) {
        // In this order, so that the turns are at least as new as "settled", and the marks as new as the turns.
        boolean settled = live.hasStoredAllAiredBefore(Objects.requireNonNullElseGet(until, clock::instant));
        List<Turn> turns = transcripts
                .ofShow(
                        id,
                        Objects.requireNonNullElse(from, Instant.EPOCH),
                        Objects.requireNonNullElse(last, Integer.MAX_VALUE))
                .stream()
                .map(TurnRow::turn)
                .toList();
        return new ShowTranscript(id, turns, marks.latest(id), settled);
    }

    @GET
    @Path("internal/shows/{id}/personas")
    public Corrections.Names personas(@RestPath String id) {
        Map<String, String> names = new HashMap<>(transcripts.speakers(id));
        names.keySet().removeIf(leg -> !Legs.isPersona(leg));
        return new Corrections.Names(names);
    }

    @POST
    @Path("internal/voicemail/delete")
    public void deleteVoicemail(QueueEvent.@Nullable VoicemailDeleted body) {
        transcripts.deleteVoicemail(Fields.body(body));
    }
}

package org.openlines.transcription.privacy;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.api.ErasureApi;
import org.openlines.service.Fields;
import org.openlines.transcription.hearing.LiveTranscription;
import org.openlines.transcription.transcripts.StoredTurn;
import org.openlines.transcription.transcripts.TranscriptView;
import org.openlines.transcription.transcripts.TurnArchiver;
import org.openlines.transcription.transcripts.TurnRepository;

/** What call-queue-service asks when a person or a show is to go. */
@Path("/")
public class TranscriptErasureResource implements ErasureApi {
    public record ExportedTurns(List<StoredTurn> turns) {}

    private final TranscriptEraser eraser;
    private final TurnRepository transcripts;
    private final TurnArchiver archiver;
    private final LiveTranscription live;

    private final TranscriptView view;

    TranscriptErasureResource(
            TranscriptEraser eraser,
            TurnRepository transcripts,
            TranscriptView view,
            TurnArchiver archiver,
            LiveTranscription live) {
        this.eraser = eraser;
        this.view = view;
        this.transcripts = transcripts;
        this.archiver = archiver;
        this.live = live;
    }

    @Override
    public Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        live.forget(subject.callSids());
        if (subject.scope() == Privacy.Scope.EXPIRED) {
            return eraser.expire(subject.callSids());
        }
        TranscriptEraser.Outcome outcome = eraser.erase(subject);
        outcome.shows().forEach(archiver::announceRevision);
        return outcome.counts();
    }

    @POST
    @Path(Privacy.MENTIONS)
    public Privacy.Mentions mentions(Privacy.@Nullable Subject body) {
        return eraser.mentions(Fields.body(body));
    }

    @POST
    @Path(Privacy.COMPACT)
    public void compact(Privacy.@Nullable Erased body) {
        if (Fields.body(body).removed().values().stream().anyMatch(count -> count > 0)) {
            eraser.compact();
        }
    }

    @Override
    public ExportedTurns export(Privacy.@Nullable Subject body) {
        return new ExportedTurns(Fields.body(body).callSids().stream()
                .flatMap(callSid -> view.whole(transcripts.ofCall(callSid)).stream())
                .toList());
    }

    @DELETE
    @Path("internal/shows/{showId}")
    public void deleteShow(@PathParam("showId") String showId) {
        eraser.deleteShow(showId);
    }
}

package org.openlines.transcription.privacy;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.service.Fields;
import org.openlines.transcription.hearing.Hearing;
import org.openlines.transcription.transcripts.Archive;
import org.openlines.transcription.transcripts.StoredTurn;
import org.openlines.transcription.transcripts.TranscriptView;
import org.openlines.transcription.transcripts.Transcripts;

/** What call-queue-service asks when a person or a show is to go. */
@Path("/")
public class PrivacyResource {
    public record Held(List<StoredTurn> turns) {}

    private final Eraser eraser;
    private final Transcripts transcripts;
    private final Archive archive;
    private final Hearing hearing;

    private final TranscriptView view;

    PrivacyResource(Eraser eraser, Transcripts transcripts, TranscriptView view, Archive archive, Hearing hearing) {
        this.eraser = eraser;
        this.view = view;
        this.transcripts = transcripts;
        this.archive = archive;
        this.hearing = hearing;
    }

    @POST
    @Path(Privacy.ERASE)
    public Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        hearing.forget(subject.callSids());
        if (subject.scope() == Privacy.Scope.EXPIRED) {
            return eraser.expire(subject.callSids());
        }
        Eraser.Outcome outcome = eraser.erase(subject);
        outcome.shows().forEach(archive::announceRevision);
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

    @POST
    @Path(Privacy.EXPORT)
    public Held export(Privacy.@Nullable Subject body) {
        return new Held(Fields.body(body).callSids().stream()
                .flatMap(callSid -> view.whole(transcripts.ofCall(callSid)).stream())
                .toList());
    }

    @DELETE
    @Path("internal/shows/{showId}")
    public void deleteShow(@PathParam("showId") String showId) {
        eraser.deleteShow(showId);
    }
}

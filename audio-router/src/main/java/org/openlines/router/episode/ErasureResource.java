package org.openlines.router.episode;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.Archive;
import org.openlines.router.recording.Eraser;
import org.openlines.router.recording.Recorder;
import org.openlines.router.recording.Track;
import org.openlines.router.routing.Clip;
import org.openlines.router.routing.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Peers;

/** The router's share of erasure, retention and deleting a show, all led by call-queue-service. */
@Path("/")
public class ErasureResource {
    public record Held(String showId, double seconds, String download) {}

    public record Holdings(List<Held> tracks) {}

    private final Archive archive;
    private final Eraser eraser;
    private final Recorder recorder;
    private final Workshop workshop;
    private final Desk desk;
    private final Publisher publisher;

    ErasureResource(Archive archive, Recorder recorder, Workshop workshop, Desk desk, Publisher publisher) {
        this.archive = archive;
        this.eraser = new Eraser(archive);
        this.recorder = recorder;
        this.workshop = workshop;
        this.desk = desk;
        this.publisher = publisher;
    }

    @POST
    @Path(Privacy.ERASE)
    public synchronized Privacy.Erased erase(Privacy.@Nullable Subject body) throws IOException {
        Privacy.Subject subject = Fields.body(body);
        boolean everything = subject.scope() == Privacy.Scope.EVERYTHING;
        Set<String> legs = legs(subject);
        if (desk.clip().filter(clip -> legs.contains(clip.leg())).isPresent()) {
            desk.play(null);
        }
        recorder.settle();
        int tracks = 0;
        int programmes = 0;
        int exports = 0;
        for (String showId : archive.showIds()) {
            if (eraser.tracksOf(showId, legs).isEmpty()) {
                continue;
            }
            Set<String> clips =
                    new HashSet<>(legs.stream().map(Exports::clipName).toList());
            Predicate<String> tainted = file -> everything || file.equals(Exports.STEMS) || clips.contains(file);
            // Before, so that a crash leaves none that a repeat would not look for; and after, for any begun meanwhile.
            exports += workshop.discard(showId, tainted);
            tracks += everything ? eraser.erase(showId, legs) : eraser.expire(showId, legs);
            exports += workshop.discard(showId, tainted);
            programmes += everything ? 1 : 0;
            publisher.publish(new StudioEvent.Changed("/api/shows/" + showId + "/audio/info"));
        }
        return new Privacy.Erased(Map.of("tracks", tracks, "programmes", programmes, "exports", exports));
    }

    @POST
    @Path(Privacy.EXPORT)
    public Holdings export(Privacy.@Nullable Subject body) {
        Set<String> legs = legs(Fields.body(body));
        recorder.flush();
        return new Holdings(archive.showIds().stream()
                .flatMap(showId -> eraser.tracksOf(showId, legs).stream()
                        .filter(track -> track.file() != null)
                        .map(track -> new Held(
                                showId,
                                Frames.seconds(track.extent().length()),
                                "/api/shows/" + showId + "/audio/tracks/" + Peers.segment(track.leg()))))
                .toList());
    }

    /** The calls whose voicemail the show aired, for a legal hold. */
    @GET
    @Path("internal/shows/{id}/voicemails")
    public Corrections.NameQuery voicemails(String id) {
        recorder.flush();
        return new Corrections.NameQuery(archive.index(id).stream()
                .flatMap(index -> index.tracks().stream())
                .map(Track::leg)
                .filter(Legs::isVoicemail)
                .map(Legs::callOf)
                .toList());
    }

    @DELETE
    @Path("internal/shows/{id}")
    public synchronized Privacy.Erased delete(String id) {
        recorder.settle();
        int exports = workshop.discard(id, file -> true);
        return new Privacy.Erased(Map.of("files", exports + archive.delete(id)));
    }

    private static Set<String> legs(Privacy.Subject subject) {
        Set<String> legs = new HashSet<>(subject.callSids());
        subject.callSids().forEach(sid -> legs.add(Clip.legOf(sid)));
        return legs;
    }
}

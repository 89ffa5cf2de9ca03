package org.openlines.router.privacy;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import org.openlines.contracts.api.ErasureApi;
import org.openlines.messaging.Publisher;
import org.openlines.router.episode.EpisodeExports;
import org.openlines.router.episode.ExportQueue;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.RecordedTrack;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.ShowRecorder;
import org.openlines.router.recording.TrackEraser;
import org.openlines.router.routing.MixPlanner;
import org.openlines.router.routing.VoicemailClip;
import org.openlines.service.Fields;
import org.openlines.service.PathSegments;

/** The router's share of erasure, retention and deleting a show, all led by call-queue-service. */
@Path("/")
public class RecordingPrivacyResource implements ErasureApi {
    public record Held(String showId, double seconds, String download) {}

    public record Holdings(List<Held> tracks) {}

    private final RecordingArchive archive;
    private final TrackEraser eraser;
    private final ShowRecorder recorder;
    private final ExportQueue exportQueue;
    private final MixPlanner planner;
    private final Publisher publisher;

    RecordingPrivacyResource(
            RecordingArchive archive,
            ShowRecorder recorder,
            ExportQueue exportQueue,
            MixPlanner planner,
            Publisher publisher) {
        this.archive = archive;
        this.eraser = new TrackEraser(archive);
        this.recorder = recorder;
        this.exportQueue = exportQueue;
        this.planner = planner;
        this.publisher = publisher;
    }

    @Override
    public synchronized Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        boolean everything = subject.scope() == Privacy.Scope.EVERYTHING;
        Set<String> legs = legs(subject);
        if (planner.clip().filter(clip -> legs.contains(clip.leg())).isPresent()) {
            planner.play(null);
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
                    new HashSet<>(legs.stream().map(EpisodeExports::clipName).toList());
            Predicate<String> tainted = file -> everything || file.equals(EpisodeExports.STEMS) || clips.contains(file);
            // Exports are deleted first, since a retry after a crash skips a show whose tracks are gone,
            // and again afterwards, in case one was started meanwhile.
            exports += exportQueue.discard(showId, tainted);
            tracks += removeTracks(showId, legs, everything);
            exports += exportQueue.discard(showId, tainted);
            programmes += everything ? 1 : 0;
            publisher.publish(new StudioEvent.Changed("/api/shows/" + showId + "/audio/info"));
        }
        return new Privacy.Erased(Map.of("tracks", tracks, "programmes", programmes, "exports", exports));
    }

    @Override
    public Holdings export(Privacy.@Nullable Subject body) {
        Set<String> legs = legs(Fields.body(body));
        recorder.flush();
        return new Holdings(archive.showIds().stream()
                .flatMap(showId -> eraser.tracksOf(showId, legs).stream()
                        .filter(track -> track.file() != null)
                        .map(track -> new Held(
                                showId,
                                Frames.seconds(track.extent().length()),
                                "/api/shows/" + showId + "/audio/tracks/" + PathSegments.escape(track.leg()))))
                .toList());
    }

    /** The calls whose voicemail the show aired, for a legal hold. */
    @GET
    @Path("internal/shows/{id}/voicemails")
    public Corrections.NameQuery voicemails(String id) {
        recorder.flush();
        return new Corrections.NameQuery(archive.index(id).stream()
                .flatMap(index -> index.tracks().stream())
                .map(RecordedTrack::leg)
                .filter(Legs::isVoicemail)
                .map(Legs::callOf)
                .toList());
    }

    @DELETE
    @Path("internal/shows/{id}")
    public synchronized Privacy.Erased delete(String id) {
        recorder.settle();
        int exports = exportQueue.discard(id, file -> true);
        return new Privacy.Erased(Map.of("files", exports + archive.delete(id)));
    }

    /** @param fromProgramme also to mix the programme again without them */
    private int removeTracks(String showId, Set<String> legs, boolean fromProgramme) {
        try {
            return fromProgramme ? eraser.erase(showId, legs) : eraser.expire(showId, legs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Set<String> legs(Privacy.Subject subject) {
        Set<String> legs = new HashSet<>(subject.callSids());
        subject.callSids().forEach(sid -> legs.add(VoicemailClip.legOf(sid)));
        return legs;
    }
}

package org.openlines.router.episode;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Span;
import org.openlines.router.recording.Archive;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.router.recording.Index;
import org.openlines.router.recording.Recorder;
import org.openlines.router.recording.ShowReader;
import org.openlines.router.recording.Track;
import org.openlines.service.ByteRange;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** A show for listening back: for a host as it was recorded, and for the others as the audience heard it. */
@Path("/api/shows/{id}/audio")
public class AudioResource {
    public record Stretch(double start, double end) {}

    public record Listed(String leg, String name, RouterState.Kind kind, double start, double end) {}

    public record Info(double recordedSeconds, List<Stretch> spans, List<Stretch> dumps, List<Listed> tracks) {}

    private final Archive archive;
    private final Recorder recorder;

    private final Sources sources;
    private final StateView state;
    private final InstantSource clock;

    AudioResource(Archive archive, Recorder recorder, Sources sources, StateView state, InstantSource clock) {
        this.sources = sources;
        this.state = state;
        this.clock = clock;
        this.archive = archive;
        this.recorder = recorder;
    }

    @GET
    public Response programme(String id, @HeaderParam("Range") @Nullable String range, @BeanParam Requester requester) {
        // Before the index is read, so that it holds every dump of what is older than this.
        long undumpable = Frames.at(clock.instant()
                .minus(state.get("delay", RouterState.Delay.class)
                        .map(RouterState.Delay::reach)
                        .orElse(Duration.ZERO)));
        recorder.flush();
        Index index = archive.require(id);
        long start = Frames.at(index.startedAt());
        long end = index.spans().get(index.spans().size() - 1).to();
        Span whole = new Span(start, requester.isHost() ? end : Math.max(start, Math.min(end, undumpable)));
        return play(
                id,
                index,
                new Playback(new BroadcastWave(2, "programme", index.startedAt(), 0), whole),
                range,
                reader -> requester.isHost() ? reader::programme : reader::publicProgramme);
    }

    @GET
    @Path("tracks/{leg}")
    public Response track(String id, String leg, @HeaderParam("Range") @Nullable String range) {
        recorder.flush();
        Index index = archive.require(id);
        Track track = index.track(leg)
                .filter(found -> found.file() != null)
                .orElseThrow(() -> Problem.notFound("The show holds no track of that leg."));
        long place = (track.extent().from() - Frames.at(index.startedAt())) * Frames.SAMPLES;
        Playback playback =
                new Playback(new BroadcastWave(track.channels(), "track", index.startedAt(), place), track.extent());
        return play(
                id,
                index,
                playback,
                range,
                reader -> (frame, left, right) ->
                        reader.parts(frame, List.of(track)).mixInto(left, right));
    }

    @GET
    @Path("info")
    public Info info(String id, @BeanParam Requester requester) {
        recorder.flush();
        return archive.index(id)
                .map(index -> info(index.named(sources.namesIfReachable(id, index)), requester.isHost()))
                .orElse(new Info(0, List.of(), List.of(), List.of()));
    }

    private static Info info(Index index, boolean withDumps) {
        Function<Span, Stretch> stretch =
                span -> new Stretch(Math.max(0, index.seconds(span.from())), index.seconds(span.to()));
        List<Listed> tracks = index.tracks().stream()
                .filter(track -> track.file() != null)
                .map(track -> new Listed(
                        track.leg(),
                        track.name(),
                        track.kind(),
                        index.seconds(track.extent().from()),
                        index.seconds(track.extent().to())))
                .toList();
        return new Info(
                Frames.seconds(index.recorded().length()),
                index.spans().stream().map(stretch).toList(),
                withDumps ? index.dumps().stream().map(stretch).toList() : List.of(),
                tracks);
    }

    private Response play(
            String id,
            Index index,
            Playback playback,
            @Nullable String header,
            Function<ShowReader, Playback.Source> source) {
        return ByteRange.respond(header, playback.size(), "audio/wav", (bytes, out) -> {
            try (ShowReader reader = new ShowReader(archive, id, index)) {
                playback.write(bytes, source.apply(reader), out);
            }
        });
    }
}

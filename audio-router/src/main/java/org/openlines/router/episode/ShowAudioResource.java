package org.openlines.router.episode;

import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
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
import org.openlines.contracts.Role;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.router.recording.RecordedTrack;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.router.recording.RecordingReader;
import org.openlines.router.recording.ShowRecorder;
import org.openlines.service.ByteRange;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** A show for listening back: for a host as it was recorded, and for the others as the audience heard it. */
@Path("/api/shows/{id}/audio")
public class ShowAudioResource {
    public record Stretch(double start, double end) {}

    public record Listed(String leg, String name, RouterState.Kind kind, double start, double end) {}

    public record Info(double recordedSeconds, List<Stretch> spans, List<Stretch> dumps, List<Listed> tracks) {}

    private final RecordingArchive archive;
    private final ShowRecorder recorder;

    private final ShowLookup lookup;
    private final StateView state;
    private final InstantSource clock;

    /** A request-scoped proxy. */
    private final RoutingContext request;

    ShowAudioResource(
            RecordingArchive archive,
            ShowRecorder recorder,
            ShowLookup lookup,
            StateView state,
            InstantSource clock,
            RoutingContext request) {
        this.request = request;
        this.lookup = lookup;
        this.state = state;
        this.clock = clock;
        this.archive = archive;
        this.recorder = recorder;
    }

    @GET
    @OpenTo(Role.VIEWER)
    public Response programme(String id, @HeaderParam("Range") @Nullable String range, @BeanParam Requester requester) {
        // Computed before the index is read, so that the index has every dump of audio older than this.
        long undumpable = Frames.at(clock.instant()
                .minus(state.get("delay", RouterState.Delay.class)
                        .map(RouterState.Delay::reach)
                        .orElse(Duration.ZERO)));
        recorder.flush();
        RecordingIndex index = archive.require(id);
        long start = Frames.at(index.startedAt());
        long end = index.spans().get(index.spans().size() - 1).to();
        FrameSpan whole = new FrameSpan(start, requester.isHost() ? end : Math.max(start, Math.min(end, undumpable)));
        return play(
                id,
                index,
                new VirtualWavFile(new BroadcastWave(2, "programme", index.startedAt(), 0), whole),
                range,
                reader -> requester.isHost() ? reader::programme : reader::publicProgramme);
    }

    @GET
    @Path("tracks/{leg}")
    public Response track(String id, String leg, @HeaderParam("Range") @Nullable String range) {
        recorder.flush();
        RecordingIndex index = archive.require(id);
        RecordedTrack track = index.track(leg)
                .filter(found -> found.file() != null)
                .orElseThrow(() -> Problem.notFound("The show holds no track of that leg."));
        long place = (track.extent().from() - Frames.at(index.startedAt())) * Frames.SAMPLES;
        VirtualWavFile playback = new VirtualWavFile(
                new BroadcastWave(track.channels(), "track", index.startedAt(), place), track.extent());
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
    @OpenTo(Role.VIEWER)
    public Info info(String id, @BeanParam Requester requester) {
        recorder.flush();
        return archive.index(id)
                .map(index -> info(index.named(lookup.namesIfReachable(id, index)), requester.isHost()))
                .orElse(new Info(0, List.of(), List.of(), List.of()));
    }

    private static Info info(RecordingIndex index, boolean withDumps) {
        Function<FrameSpan, Stretch> stretch =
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
            RecordingIndex index,
            VirtualWavFile playback,
            @Nullable String header,
            Function<RecordingReader, VirtualWavFile.Source> source) {
        HttpServerResponse response = request.response();
        return ByteRange.respond(header, playback.size(), "audio/wav", (bytes, out) -> {
            try (RecordingReader reader = new RecordingReader(archive, id, index)) {
                playback.write(bytes, source.apply(reader), AbortedDownloads.toClient(out, response));
            }
        });
    }
}

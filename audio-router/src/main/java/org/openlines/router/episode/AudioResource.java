package org.openlines.router.episode;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Span;
import org.openlines.router.recording.Archive;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.router.recording.Index;
import org.openlines.router.recording.Recorder;
import org.openlines.router.recording.ShowReader;
import org.openlines.router.recording.Track;
import org.openlines.service.Problem;

/** A show as it was recorded, for listening back. */
@Path("/api/shows/{id}/audio")
public class AudioResource {
    public record Stretch(double start, double end) {}

    public record Listed(String leg, String name, RouterState.Kind kind, double start, double end) {}

    public record Info(double recordedSeconds, List<Stretch> spans, List<Stretch> dumps, List<Listed> tracks) {}

    private final Archive archive;
    private final Recorder recorder;

    AudioResource(Archive archive, Recorder recorder) {
        this.archive = archive;
        this.recorder = recorder;
    }

    @GET
    public Response programme(String id, @HeaderParam("Range") @Nullable String range) {
        recorder.flush();
        Index index = archive.require(id);
        Span whole = new Span(
                Frames.at(index.startedAt()),
                index.spans().get(index.spans().size() - 1).to());
        return play(
                id,
                index,
                new Playback(new BroadcastWave(2, "programme", index.startedAt(), 0), whole),
                range,
                reader -> reader::programme);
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
    public Info info(String id) {
        recorder.flush();
        return archive.index(id).map(AudioResource::info).orElse(new Info(0, List.of(), List.of(), List.of()));
    }

    private static Info info(Index index) {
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
                index.dumps().stream().map(stretch).toList(),
                tracks);
    }

    private Response play(
            String id,
            Index index,
            Playback playback,
            @Nullable String header,
            Function<ShowReader, Playback.Source> source) {
        Optional<Playback.Bytes> range = playback.range(header);
        Playback.Bytes bytes = range.orElse(new Playback.Bytes(0, playback.size()));
        if (bytes.from() == bytes.to()) {
            return Response.status(416)
                    .header("Content-Range", "bytes */" + playback.size())
                    .build();
        }
        StreamingOutput body = out -> {
            try (ShowReader reader = new ShowReader(archive, id, index)) {
                playback.write(bytes, source.apply(reader), out);
            }
        };
        Response.ResponseBuilder response = Response.ok(body, "audio/wav")
                .header("Accept-Ranges", "bytes")
                .header("Content-Length", bytes.to() - bytes.from());
        if (range.isPresent()) {
            response.status(206)
                    .header("Content-Range", "bytes " + bytes.from() + "-" + (bytes.to() - 1) + "/" + playback.size());
        }
        return response.build();
    }
}

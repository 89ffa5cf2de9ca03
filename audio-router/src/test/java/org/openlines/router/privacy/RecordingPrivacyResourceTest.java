package org.openlines.router.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.RecordedTrack;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

/** A recorded caller, from the exports that ask other services about them to their erasure. */
@QuarkusTest
@WithTestResource(ServiceAlone.class)
class RecordingPrivacyResourceTest {
    private static final String SHOW = "recorded-show";
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    @Inject
    RecordingArchive archive;

    @Inject
    Routes routes;

    @Inject
    FakePeers peers;

    @Test
    void aCallersTrackIsExportedUnderTheirCurrentNameAndThenErased() throws IOException {
        Path track = recordCaller("CAann");
        peers.answer("GET /api/shows/" + SHOW, new CallLogApi.LoggedShow(SHOW, "Tonight", START, START.plusSeconds(2)));
        var call = new CallLogApi.LoggedCall("CAann", "Anne", "Leeds", null, START, START.plusSeconds(2));
        peers.answer("GET /api/shows/" + SHOW + "/calls", new CallLogApi.LoggedCalls(List.of(call)));
        peers.answer("POST /internal/calls/names", new Corrections.Names(Map.of("CAann", "Anne")));
        var subject = Map.of("scope", "everything", "names", List.of(), "calls", List.of(Map.of("call_sid", "CAann")));

        assertThat(routes.get("/api/shows/" + SHOW + "/audio/info").json().findValuesAsText("name"))
                .containsExactly("Anne");
        assertThat(routes.get("/api/shows/" + SHOW + "/export/chapters.json").body())
                .contains("Anne in Leeds");
        assertThat(routes.send("POST", Privacy.EXPORT, subject).json().findValuesAsText("download"))
                .containsExactly("/api/shows/" + SHOW + "/audio/tracks/CAann");

        assertThat(routes.send("POST", Privacy.ERASE, subject)
                        .json()
                        .findValue("tracks")
                        .asInt())
                .isEqualTo(1);

        assertThat(track).doesNotExist();
        assertThat(archive.require(SHOW).tracks()).isEmpty();
    }

    private Path recordCaller(String callSid) throws IOException {
        List<FrameSpan> whole = List.of(new FrameSpan(Frames.at(START), Frames.at(START.plusSeconds(2))));
        var track = new RecordedTrack(callSid, "Ann", RouterState.Kind.CALLER, "001-caller.wav", 0, whole);
        var index = new RecordingIndex(START, whole, whole, List.of(track), 1, List.of(), List.of(), List.of());
        Path folder = Files.createDirectories(archive.folder(SHOW));
        Files.write(folder.resolve("index.json"), Json.bytes(index));
        return Files.write(folder.resolve("001-caller.wav"), new byte[0]);
    }
}

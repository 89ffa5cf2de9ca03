package org.openlines.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Service;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.InMemoryAudio;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.SampleLines;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class RouterServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Inject
    InMemoryAudio audio;

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.AUDIO_ROUTER));
    }

    @Test
    void aFileThatIsDroppedIntoTheMusicFolderIsNoticed() throws IOException {
        Path music = Path.of(routes.get("/api/media").json().path("folder").asText(), "music");

        Files.writeString(music.resolve("notes.mp3"), "not audio");

        await().atMost(Duration.ofSeconds(60))
                .until(() -> routes.get("/api/media")
                        .json()
                        .path("refused")
                        .findValuesAsText("name")
                        .contains("notes.mp3"));
    }

    @Test
    void aChangeOfTheDelayIsAnnouncedAndStated() {
        routes.send("POST", "/api/delay", Map.of("dump_seconds", 7)).json();

        kafka.awaitPublished(
                StudioEvent.Changed.class, changed -> changed.path().equals("/api/delay"));
        kafka.awaitPublished(RouterState.Delay.class, delay -> delay.dumpSeconds() == 7);
    }

    @Test
    void aLineThatGoesOnAirGetsAFader() {
        kafka.send(SampleLines.onAir("CA1", "show"));

        kafka.awaitPublished(
                RouterState.Mixer.class,
                mixer -> mixer.legs().stream().anyMatch(fader -> fader.leg().equals("CA1") && fader.onAir()));
        assertThat(routes.get("/api/mixer").json().findValuesAsText("leg")).contains("CA1");
    }

    @Test
    void speechThatIsCancelledIsReportedAsCutOff() {
        String leg = Legs.persona("tony");
        kafka.send(new PersonaLeg("tony", "Tony", Instant.now(), PersonaLeg.Activity.LISTENING, false));
        for (int second = 0; second < 30; second++) {
            short[] sound = new short[16_000];
            Arrays.fill(sound, (short) 4_000);
            audio.send(Topic.AUDIO_SPEECH, List.of(new AudioFrame(leg, 16_000, second, 0, 0, "story", sound)));
        }
        kafka.awaitPublished(
                SpeechEvent.SpeechBegan.class, began -> began.utteranceId().equals("story"));

        kafka.send(new SpeechEvent.CancelSpeech(leg, "story"));

        var played = kafka.awaitPublished(
                SpeechEvent.SpeechPlayed.class, each -> each.utteranceId().equals("story"));
        assertThat(played.whole()).isFalse();
    }
}

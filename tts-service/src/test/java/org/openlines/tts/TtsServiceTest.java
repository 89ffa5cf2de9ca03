package org.openlines.tts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.contracts.Voice;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.InMemoryAudio;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.SampleLines;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class TtsServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Inject
    InMemoryAudio audio;

    @Inject
    ToneSynthesizer engine;

    @Test
    void aPronunciationAddedByRouteIsAnnouncedAndUsedForTheNextSay() {
        routes.send("POST", "/api/pronunciations", Map.of("word", "Siobhan", "spoken", "shiv awn"))
                .json();
        kafka.awaitPublished(
                StudioEvent.Changed.class, changed -> changed.path().equals("/api/pronunciations"));

        kafka.send(say("CA1", "Hello, Siobhan."));

        assertThat(voiced("CA1").durationMs()).isPositive();
        assertThat(engine.spoken()).contains("Hello, shiv awn.");
        await().until(() ->
                audio.sent(Topic.AUDIO_SPEECH, "CA1").stream().anyMatch(frame -> frame.has(AudioFrame.LAST)));
    }

    @Test
    void nothingIsVoicedForACallWhoseCarrierDoesTheSpeech() {
        kafka.send(SampleLines.withAgent("CA2", new Line.Assignment("reception", null, null, true)));

        kafka.send(say("CA2", "The carrier says this."));
        kafka.send(say("CA3", "The studio says this."));

        voiced("CA3");
        assertThat(engine.spoken()).doesNotContain("The carrier says this.");
    }

    @Test
    void aBrokenRecordIsADeadLetterOfEachChannelAndTheNextIsHandled() {
        kafka.send(new ProducerRecord<>(Topic.EVENTS.wireName(), "CA4", "{".getBytes(StandardCharsets.UTF_8)));
        kafka.send(say("CA4", "Still here."));

        voiced("CA4");
        assertThat(kafka.deadLetters()).hasSize(2).hasOnlyElementsOfType(IllegalArgumentException.class);
        assertThat(routes.get("/q/health/live").status()).isEqualTo(200);
    }

    @Test
    void aSayIsVoicedOnceWhetherItComesOnBothTopicsOrOnTheEventsAlone() {
        kafka.send(say("CA20", "On both topics."));
        kafka.send(new ProducerRecord<>(
                Topic.EVENTS.wireName(),
                "CA21",
                Envelope.of(say("CA21", "On the events alone.")).encode()));
        kafka.send(new ProducerRecord<>(
                Topic.CONVERSATION.wireName(),
                "CA22",
                Envelope.of(say("CA22", "On the conversation alone.")).encode()));

        List.of("CA20", "CA21", "CA22").forEach(this::voiced);
        assertThat(engine.spoken())
                .containsOnlyOnce("On both topics.", "On the events alone.", "On the conversation alone.");
    }

    @Test
    void aChangeOfProvidersOnAnotherReplicaChangesTheVoices() {
        kafka.send(new StudioEvent.Changed("/api/providers/tts"));

        kafka.awaitPublished(
                StudioEvent.Changed.class, changed -> changed.path().equals("/api/voices"));
        assertThat(routes.get("/api/voices").json().findValuesAsText("id")).containsExactly("piper:tone");
    }

    @Test
    void aRouteNeedsTheInternalToken() {
        assertThat(routes.send("GET", "/api/voices", null, Map.of()).status()).isEqualTo(401);
    }

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.TTS_SERVICE));
    }

    @Test
    void howAPersonsNameIsSaidIsExportedAndThenErased() {
        routes.send("POST", "/api/pronunciations", Map.of("word", "Niamh", "spoken", "neev"))
                .json();
        var subject = Map.of("scope", "everything", "calls", List.of(), "names", List.of("Niamh"));

        assertThat(routes.send("POST", Privacy.EXPORT, subject).json().findValuesAsText("spoken"))
                .containsExactly("neev");
        assertThat(routes.send("POST", Privacy.ERASE, subject)
                        .json()
                        .at("/removed/pronunciations")
                        .asInt())
                .isEqualTo(1);
        assertThat(routes.get("/api/pronunciations").body()).doesNotContain("Niamh");
    }

    private SpeechEvent.PieceVoiced voiced(String leg) {
        return kafka.awaitPublished(
                SpeechEvent.PieceVoiced.class, piece -> piece.leg().equals(leg));
    }

    private static SpeechEvent.Say say(String leg, String text) {
        return new SpeechEvent.Say(leg, "utterance", 0, text, true, false, Voice.ANNOUNCER);
    }
}

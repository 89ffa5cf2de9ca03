package org.openlines.tts.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.Alert;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Voice;
import org.openlines.tts.TtsFixture;
import org.openlines.tts.hosted.FakeTtsProvider.Fault;

/** What must hold with every hosted provider, from {@code Say} to the frames that a player would get. */
@ParameterizedClass
@ValueSource(strings = {"server", "elevenlabs", "cartesia", "deepgram", "openai"})
class ProviderContractTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final String FIRST = "Hello there.";
    private static final String SECOND = "How are you today?";

    private final FakeTtsProvider standIn = new FakeTtsProvider(VERTX);
    private final String provider;
    private final Voice named;

    ProviderContractTest(String provider) {
        this.provider = provider;
        this.named = new Voice(provider + ":chosen", "female", 0, Map.of());
    }

    @AfterEach
    void stop() {
        standIn.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NONE", "WAV_HEADER"})
    void sentencesComeWholeAndInOrderWithNothingElse(Fault fault) {
        standIn.fault = fault;
        TtsFixture fixture = fixture(20_000);

        fixture.say("u", named, FIRST, SECOND);

        assertThat(fixture.awaitSound("u")).isEqualTo(soundOf(FIRST, SECOND));
        assertThat(fixture.sent(SpeechEvent.PieceVoiced.class))
                .extracting(SpeechEvent.PieceVoiced::durationMs)
                .allMatch(ms -> ms >= 199 && ms <= 200)
                .hasSize(2);
        assertThat(fixture.sent(StudioEvent.ProviderUsed.class))
                .allMatch(use -> use.provider().equals(provider) && use.leg().equals("call"))
                .extracting(use -> (int) use.amount())
                .containsExactly(FIRST.length(), SECOND.length());
        assertThat(standIn.voicesUsed).allMatch(voice -> voice.contains("chosen"));
        assertThat(standIn.socketsOpened).hasValueLessThan(2);
        assertThat(fixture.publisher.state.all(Alert.class)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UNAUTHORISED,refused the key",
        "LIMITED,is limiting requests",
        "STALL,did not answer in time",
        "STALL_MIDWAY,did not answer in time",
        "ERROR_AFTER_OK,''",
        "ERROR_MIDWAY,error",
        "BREAK_MIDWAY,broke off"
    })
    void afterAFailureTheFallbackSaysEverythingAndTheHostIsTold(Fault fault, String told) {
        standIn.fault = fault;
        TtsFixture fixture = fixture(fault == Fault.STALL || fault == Fault.STALL_MIDWAY ? 150 : 20_000);

        fixture.say("u", named, FIRST, SECOND);

        List<Short> sound = fixture.awaitSound("u");
        int fallbackFrom = sound.size() - 2 * TtsFixture.LOCAL_SAMPLES;
        assertThat(sound.subList(0, fallbackFrom)).allMatch(sample -> sample == FakeTtsProvider.levelOf(FIRST));
        assertThat(sound.subList(fallbackFrom, sound.size())).containsOnly(TtsFixture.LOCAL);
        assertThat(fixture.localJobs).extracting(job -> job.text()).containsExactly(FIRST, SECOND);
        assertThat(fixture.publisher.state.all(Alert.class)).singleElement().satisfies(alert -> {
            assertThat(alert.id()).isEqualTo("provider-tts-" + provider);
            assertThat(alert.message()).contains(told, "taken over").doesNotContain(FakeTtsProvider.KEY);
        });
    }

    @Test
    void aProviderThatWorksAgainIsUsedAgainAfterItsRest() {
        standIn.fault = Fault.LIMITED;
        TtsFixture fixture = fixture(20_000);
        fixture.say("refused", named, FIRST);
        fixture.awaitSound("refused");
        standIn.fault = Fault.NONE;

        fixture.now = fixture.now.plusSeconds(29);
        fixture.say("resting", named, FIRST);
        assertThat(fixture.awaitSound("resting")).containsOnly(TtsFixture.LOCAL);
        fixture.now = fixture.now.plusSeconds(2);
        fixture.say("back", named, FIRST);

        assertThat(fixture.awaitSound("back")).isEqualTo(soundOf(FIRST));
        assertThat(fixture.publisher.state.all(Alert.class)).isEmpty();
    }

    @Test
    void audioAfterACancelReachesNobody() {
        standIn.fault = Fault.LATE;
        TtsFixture fixture = fixture(20_000);
        fixture.say("cut", named, FIRST, "Never said.");
        await().until(() -> !fixture.sound("cut").isEmpty());

        fixture.send(new SpeechEvent.CancelSpeech("call", "cut"));
        List<Short> beforeCancel = fixture.sound("cut");
        standIn.fault = Fault.NONE;
        standIn.release();
        fixture.say("next", named, SECOND);

        assertThat(fixture.awaitSound("next")).isEqualTo(soundOf(SECOND));
        assertThat(fixture.sound("cut")).isEqualTo(beforeCancel);
        assertThat(standIn.voicesUsed).hasSize(2);
        assertThat(fixture.publisher.state.all(Alert.class)).isEmpty();
    }

    @Test
    void aCancelHangsUpOnTheProvider() {
        standIn.fault = Fault.STALL;
        TtsFixture fixture = fixture(20_000);
        fixture.say("cut", named, FIRST);
        await().until(() -> !standIn.voicesUsed.isEmpty());

        fixture.send(new SpeechEvent.CancelSpeech("call", "cut"));

        await().until(() -> standIn.connectionsClosed.get() == 1);
    }

    @Test
    void anIdleSocketThatTheProviderClosedIsNoFailure() {
        TtsFixture fixture = fixture(20_000);
        fixture.say("one", named, FIRST);
        fixture.awaitSound("one");

        standIn.closeIdleSockets();
        fixture.say("two", named, SECOND);

        assertThat(fixture.awaitSound("two")).isEqualTo(soundOf(SECOND));
    }

    @Test
    void withoutANamedVoiceOneOfTheRightGenderIsChosen() {
        TtsFixture fixture = fixture(20_000);
        fixture.catalog.voices(fixture.chain.get(provider)).join();

        fixture.say("u", new Voice("piper-that-was:gone", "male", 0, Map.of()), FIRST);
        fixture.awaitSound("u");

        assertThat(standIn.voicesUsed).singleElement().isIn("bob", "am_bob", "aura-2-apollo-en", "onyx");
    }

    private TtsFixture fixture(int timeoutMs) {
        Map<String, String> settings = new HashMap<>(standIn.settingsFor(provider));
        settings.put("OPENLINES_TTS_TIMEOUT_MS", String.valueOf(timeoutMs));
        return new TtsFixture(settings);
    }

    private static List<Short> soundOf(String... texts) {
        return Arrays.stream(texts)
                .flatMap(text -> Collections.nCopies(FakeTtsProvider.SAMPLES, FakeTtsProvider.levelOf(text)).stream())
                .toList();
    }
}

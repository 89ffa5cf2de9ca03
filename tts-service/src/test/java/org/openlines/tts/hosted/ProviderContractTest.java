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
import org.openlines.tts.Rig;
import org.openlines.tts.hosted.StandIn.Fault;

/** What must hold with every hosted provider, from {@code Say} to the frames that a player would get. */
@ParameterizedClass
@ValueSource(strings = {"server", "elevenlabs", "cartesia", "deepgram", "openai"})
class ProviderContractTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final String FIRST = "Hello there.";
    private static final String SECOND = "How are you today?";

    private final StandIn standIn = new StandIn(VERTX);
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
        Rig rig = rig(20_000);

        rig.say("u", named, FIRST, SECOND);

        assertThat(rig.awaitSound("u")).isEqualTo(soundOf(FIRST, SECOND));
        assertThat(rig.sent(SpeechEvent.PieceVoiced.class))
                .extracting(SpeechEvent.PieceVoiced::durationMs)
                .allMatch(ms -> ms >= 199 && ms <= 200)
                .hasSize(2);
        assertThat(rig.sent(StudioEvent.ProviderUsed.class))
                .allMatch(use -> use.provider().equals(provider) && use.leg().equals("call"))
                .extracting(use -> (int) use.amount())
                .containsExactly(FIRST.length(), SECOND.length());
        assertThat(standIn.voicesUsed).allMatch(voice -> voice.contains("chosen"));
        assertThat(standIn.socketsOpened).hasValueLessThan(2);
        assertThat(rig.sent(Alert.class)).isEmpty();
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
        Rig rig = rig(fault == Fault.STALL || fault == Fault.STALL_MIDWAY ? 150 : 20_000);

        rig.say("u", named, FIRST, SECOND);

        List<Short> sound = rig.awaitSound("u");
        int fallbackFrom = sound.size() - 2 * Rig.LOCAL_SAMPLES;
        assertThat(sound.subList(0, fallbackFrom)).allMatch(sample -> sample == StandIn.levelOf(FIRST));
        assertThat(sound.subList(fallbackFrom, sound.size())).containsOnly(Rig.LOCAL);
        assertThat(rig.localJobs).extracting(job -> job.text()).containsExactly(FIRST, SECOND);
        assertThat(rig.sent(Alert.class)).singleElement().satisfies(alert -> {
            assertThat(alert.id()).isEqualTo("provider-tts-" + provider);
            assertThat(alert.message()).contains(told, "taken over").doesNotContain(StandIn.KEY);
        });
    }

    @Test
    void aProviderThatWorksAgainIsUsedAgainAfterItsRest() {
        standIn.fault = Fault.LIMITED;
        Rig rig = rig(20_000);
        rig.say("refused", named, FIRST);
        rig.awaitSound("refused");
        standIn.fault = Fault.NONE;

        rig.now = rig.now.plusSeconds(29);
        rig.say("resting", named, FIRST);
        assertThat(rig.awaitSound("resting")).containsOnly(Rig.LOCAL);
        rig.now = rig.now.plusSeconds(2);
        rig.say("back", named, FIRST);

        assertThat(rig.awaitSound("back")).isEqualTo(soundOf(FIRST));
        assertThat(rig.sent(Alert.class)).isEmpty();
    }

    @Test
    void audioAfterACancelReachesNobody() {
        standIn.fault = Fault.LATE;
        Rig rig = rig(20_000);
        rig.say("cut", named, FIRST, "Never said.");
        await().until(() -> !rig.sound("cut").isEmpty());

        rig.send(new SpeechEvent.CancelSpeech("call", "cut"));
        List<Short> beforeCancel = rig.sound("cut");
        standIn.fault = Fault.NONE;
        standIn.release();
        rig.say("next", named, SECOND);

        assertThat(rig.awaitSound("next")).isEqualTo(soundOf(SECOND));
        assertThat(rig.sound("cut")).isEqualTo(beforeCancel);
        assertThat(standIn.voicesUsed).hasSize(2);
        assertThat(rig.sent(Alert.class)).isEmpty();
    }

    @Test
    void aCancelHangsUpOnTheProvider() {
        standIn.fault = Fault.STALL;
        Rig rig = rig(20_000);
        rig.say("cut", named, FIRST);
        await().until(() -> !standIn.voicesUsed.isEmpty());

        rig.send(new SpeechEvent.CancelSpeech("call", "cut"));

        await().until(() -> standIn.connectionsClosed.get() == 1);
    }

    @Test
    void anIdleSocketThatTheProviderClosedIsNoFailure() {
        Rig rig = rig(20_000);
        rig.say("one", named, FIRST);
        rig.awaitSound("one");

        standIn.closeIdleSockets();
        rig.say("two", named, SECOND);

        assertThat(rig.awaitSound("two")).isEqualTo(soundOf(SECOND));
    }

    @Test
    void withoutANamedVoiceOneOfTheRightGenderIsChosen() {
        Rig rig = rig(20_000);
        rig.catalog.voices(rig.chain.get(provider)).join();

        rig.say("u", new Voice("piper-that-was:gone", "male", 0, Map.of()), FIRST);
        rig.awaitSound("u");

        assertThat(standIn.voicesUsed).singleElement().isIn("bob", "am_bob", "aura-2-apollo-en", "onyx");
    }

    private Rig rig(int timeoutMs) {
        Map<String, String> settings = new HashMap<>(standIn.settingsFor(provider));
        settings.put("OPENLINES_TTS_TIMEOUT_MS", String.valueOf(timeoutMs));
        return new Rig(settings);
    }

    private static List<Short> soundOf(String... texts) {
        return Arrays.stream(texts)
                .flatMap(text -> Collections.nCopies(StandIn.SAMPLES, StandIn.levelOf(text)).stream())
                .toList();
    }
}

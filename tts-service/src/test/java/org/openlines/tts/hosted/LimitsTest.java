package org.openlines.tts.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Voice;
import org.openlines.testing.Limit;
import org.openlines.tts.TtsFixture;

class LimitsTest {
    @Test
    void theLargestMessageIsReadAndAfterALargerOneTheNextProviderSpeaks() {
        Vertx vertx = Vertx.vertx();
        try (FakeTtsProvider standIn = new FakeTtsProvider(vertx)) {
            Map<String, String> settings = new HashMap<>(standIn.settingsFor("cartesia"));
            settings.put("OPENLINES_TTS_TIMEOUT_MS", "20000");
            TtsFixture fixture = new TtsFixture(settings);
            Voice voice = new Voice("cartesia:chosen", "female", 0, Map.of());

            standIn.noticeLength = Limit.most("A message from a speech provider");
            fixture.say("largest", voice, "Hello.");
            assertThat(fixture.awaitSound("largest")).containsOnly(FakeTtsProvider.levelOf("Hello."));
            assertThat(fixture.publisher.state.all(Alert.class)).isEmpty();

            standIn.noticeLength = Limit.most("A message from a speech provider") + 1;
            fixture.say("larger", voice, "Hello.");
            assertThat(fixture.awaitSound("larger")).containsOnly(TtsFixture.LOCAL);
            assertThat(fixture.publisher.state.all(Alert.class))
                    .singleElement()
                    .extracting(Alert::message)
                    .asString()
                    .contains("taken over");
        } finally {
            vertx.close();
        }
    }
}

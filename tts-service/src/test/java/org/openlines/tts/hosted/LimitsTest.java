package org.openlines.tts.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Voice;
import org.openlines.testing.Limit;
import org.openlines.tts.Rig;

class LimitsTest {
    @Test
    void theLargestMessageIsReadAndAfterALargerOneTheNextProviderSpeaks() {
        Vertx vertx = Vertx.vertx();
        try (StandIn standIn = new StandIn(vertx)) {
            Map<String, String> settings = new HashMap<>(standIn.settingsFor("cartesia"));
            settings.put("OPENLINES_TTS_TIMEOUT_MS", "20000");
            Rig rig = new Rig(settings);
            Voice voice = new Voice("cartesia:chosen", "female", 0, Map.of());

            standIn.noticeLength = Limit.most("A message from a speech provider");
            rig.say("largest", voice, "Hello.");
            assertThat(rig.awaitSound("largest")).containsOnly(StandIn.levelOf("Hello."));
            assertThat(rig.sent(Alert.class)).isEmpty();

            standIn.noticeLength = Limit.most("A message from a speech provider") + 1;
            rig.say("larger", voice, "Hello.");
            assertThat(rig.awaitSound("larger")).containsOnly(Rig.LOCAL);
            assertThat(rig.sent(Alert.class))
                    .singleElement()
                    .extracting(Alert::message)
                    .asString()
                    .contains("taken over");
        } finally {
            vertx.close();
        }
    }
}

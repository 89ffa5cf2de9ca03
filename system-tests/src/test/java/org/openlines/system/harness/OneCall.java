package org.openlines.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.function.Function;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.simulator.studio.Stage;

/** One call from its webhook to its end, on any studio whose console and gateway can be reached. */
public final class OneCall {
    private OneCall() {}

    /** @param speech voices a phrase */
    public static void putThrough(Stage stage, String from, Function<String, Sound> speech) {
        Sound weather = speech.apply(Phrases.WEATHER);
        Sound question = speech.apply(Phrases.QUESTION);
        try (BrowserLeg host = BrowserLeg.host(stage.api())) {
            Call call = stage.call(from);
            assertThat(stage.queue()).contains(call.sid());
            String name = stage.api()
                    .post("/api/queue/take/" + call.sid())
                    .at("/caller/name")
                    .asText();
            call.hum(SystemTest.TONE_B);
            host.hum(SystemTest.TONE_D);
            host.heard().awaitTone(SystemTest.TONE_B);
            call.heard().awaitTone(SystemTest.TONE_D);
            call.silence();
            host.silence();
            host.heard().awaitNoTone(SystemTest.TONE_B);

            call.sayAndWait(weather);
            host.sayAndWait(question);

            JsonNode callers = Wait.value(() -> "\"weather\" among " + stage.turns(call), Wait.USUAL, () -> {
                Wait.sleep(Duration.ofMillis(150));
                return stage.turns(call).stream()
                        .filter(turn -> Phrases.holds(turn.path("text").asText(), "weather"))
                        .findFirst();
            });
            JsonNode hosts = stage.events()
                    .await(
                            "turn_ended",
                            ended -> Phrases.holds(ended.at("/turn/text").asText(), "question"))
                    .path("turn");
            assertThat(callers.path("role").asText()).isEqualTo("real_caller:" + name);
            assertThat(callers.path("text").asText()).doesNotContainIgnoringCase("question");
            assertThat(callers.path("end").asDouble() - callers.path("start").asDouble())
                    .isCloseTo(weather.length().toMillis() / 1000.0, within(1.2));
            assertThat(hosts.path("role").asText()).isEqualTo("host");

            stage.api().post("/api/hangup/real?call_sid=" + call.sid());
            assertThat(call.awaitEnded().endedByStudio()).isTrue();
        }
    }
}

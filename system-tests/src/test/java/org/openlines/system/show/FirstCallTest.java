package org.openlines.system.show;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.OneCall;
import org.openlines.system.harness.SystemTest;

/** What a new studio's first caller meets. */
class FirstCallTest extends SystemTest {
    @Test
    void aCallerIsShownAtOnceAndHearsTheNoticeAndThenMusic() {
        Call call = studio.call();

        assertThat(api.get("/api/queue").path("queue"))
                .filteredOn(waiting -> waiting.path("call_sid").asText().equals(call.sid()))
                .map(waiting -> waiting.path("phone").asText())
                .containsExactly(call.from());
        assertThat(studio.awaitState(call.sid(), "holding").path("simulated").asBoolean())
                .isFalse();
        events.await(
                "announced",
                said -> said.path("call_sid").asText().equals(call.sid())
                        && said.path("announcement_id").asText().equals("greeting")
                        && said.path("heard").asBoolean());

        // The studio's own ears say what the caller was told.
        Sound greeting = call.heard().all();
        Call witness = studio.callOnAir();
        witness.say(greeting.trimmed());
        call.heard()
                .await(
                        "unbroken hold music",
                        ofSeconds(2),
                        sound -> sound.longestGap().toMillis() < 150);
        studio.awaitTurn(witness.sid(), "record");
    }

    @Test
    void speechGoesInAndWordsComeOutUnderTheRightName() {
        OneCall.putThrough(studio.stage(), studio.newNumber(), studio::speech);
    }
}

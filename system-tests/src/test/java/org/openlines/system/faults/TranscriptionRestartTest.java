package org.openlines.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.FaultTest;
import org.openlines.system.harness.Phrases;

class TranscriptionRestartTest extends FaultTest {
    @Test
    void whatIsSaidWhileTheServiceIsDownIsTranscribedOnce() {
        Sound garden = studio.speech(Phrases.GARDEN);
        Sound hospital = studio.speech(Phrases.HOSPITAL);
        Call done = studio.callOnAir();
        Call cutShort = studio.callOnAir();
        done.sayAndWait(garden);
        cutShort.say(studio.speech(Phrases.WEATHER).then(hospital));
        studio.awaitTurn(done.sid(), "garden");

        long pid = studio.kill("transcription-service");
        done.sayAndWait(studio.speech(Phrases.MUSIC));
        done.hangUp();
        studio.awaitReturn("transcription-service", pid);

        studio.awaitTurn(done.sid(), "music");
        studio.awaitTurn(cutShort.sid(), "hospital");
        assertThat(saidOn(done)).containsOnlyOnce("garden").containsOnlyOnce("music");
        assertThat(saidOn(cutShort)).containsOnlyOnce("weather").containsOnlyOnce("hospital");
    }

    private String saidOn(Call call) {
        return Trees.list(api.get("/api/transcript/calls/" + call.sid()).path("turns")).stream()
                .map(turn -> turn.path("text").asText().toLowerCase(Locale.ROOT))
                .toList()
                .toString();
    }
}

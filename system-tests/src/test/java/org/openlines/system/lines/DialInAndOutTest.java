package org.openlines.system.lines;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Callee;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;

class DialInAndOutTest extends LinesTest {
    @Test
    @Execution(CONCURRENT)
    void eachHostOnThePhoneGetsTheirOwnCallerAndHashTakesTheNext() {
        List<Call> callers = List.of(studio.call(), studio.call(), studio.call());
        Call first = dialIn();
        Call second = dialIn();
        first.press("0000#");
        awaitAnnouncement(first, "PIN is wrong");
        callers.forEach(this::awaitGreeted);
        first.press("4711#");
        awaitJoined(first, callers.get(0));
        second.press("4711#");
        awaitJoined(second, callers.get(1));

        first.hum(TONE_A);
        callers.get(0).hum(TONE_B);
        callers.get(1).hum(TONE_C);
        callers.get(0).heard().awaitTone(TONE_A);
        first.heard().awaitTone(TONE_B);
        second.heard().await("their own caller alone", ofSeconds(1), sound -> sound.has(TONE_C) && !sound.has(TONE_B));

        first.press("#");
        assertThat(callers.get(0).awaitEnded().endedByStudio()).isTrue();
        awaitJoined(first, callers.get(2));
    }

    @Test
    @Execution(CONCURRENT)
    void aGuestIsNotAiredUntilTheyHaveBeenTold() {
        BrowserLeg host = studio.host();
        String number = studio.newNumber();
        studio.carriers().forEach(carrier -> carrier.whenDialled(number, Callee.RINGS));
        String typed = "(%s) %s-%s".formatted(number.substring(2, 5), number.substring(5, 8), number.substring(8));
        String sid = api.post("/api/guests", "phone", typed, "name", "Guest")
                .path("call_sid")
                .asText();
        api.post("/api/queue/take/" + sid);

        Call guest = studio.awaitCallTo(number);
        guest.hum(TONE_A);
        guest.answer();
        // The notice comes in the carrier's own voice where the studio's is not ready in time.
        Wait.until(
                "the notice to begin",
                () -> !guest.told().isEmpty()
                        || guest.heard().last(ofSeconds(1)).loudness() > Sound.AUDIBLE_DB);
        if (guest.told().isEmpty()) {
            guest.heard().next(ofSeconds(1));
        }
        guest.hum(TONE_B);

        host.heard().awaitTone(TONE_B);
        assertThat(host.heard().all().peakLevel(TONE_A)).isLessThan(Sound.AUDIBLE_DB);
        assertThat(api.send("POST", "/api/guests", "phone", "555-0123").text()).contains("needs its area code");
    }

    private Call dialIn() {
        String number = studio.newNumber();
        JsonNode host = api.post("/api/phone-hosts", "name", "Helper", "phone", number, "pin", "4711");
        studio.undoLater(() -> api.delete("/api/phone-hosts/" + host.path("id").asText()));
        return callFrom(number);
    }

    private void awaitJoined(Call host, Call caller) {
        studio.awaitLine(host.sid(), line -> line.at("/path/peer").asText().equals(caller.sid()));
    }
}

package org.openlines.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.providers.SpeechStandIn;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;

class PrivacyTest extends PersonalDataTest {

    @Test
    void consentByKeyOrVoiceGatesTheAirAndIsLogged() {
        Sound yes = studio.speech("Yes, I agree.");
        // Consent needs every word right, which Whisper does not promise.
        SpeechStandIn transcriber = new SpeechStandIn(0, Duration.ZERO);
        transcriber.hearsAs(sound -> "Yes, I agree.");
        studio.undoLater(() -> {
            api.put("/api/providers/stt/server", "url", "");
            transcriber.close();
        });
        api.put("/api/providers/stt/server", "url", transcriber.url().toString());
        BrowserLeg host = studio.host();
        Call byKey = studio.call(Dialect.TWILIO, "+4930" + studio.newNumber().substring(4));
        Call byVoice = studio.call(Dialect.TWILIO, "Anonymous");
        byKey.hum(TONE_A);
        studio.take(byKey);
        host.hum(TONE_C);
        byKey.heard().awaitTone(TONE_C);

        studio.awaitLine(byVoice.sid(), line -> line.at("/path/transcribed").asBoolean());
        byVoice.say(Sound.silence(Duration.ofMillis(300)).then(yes));
        assertThat(host.heard().all().peakLevel(TONE_A)).isLessThan(Sound.AUDIBLE_DB);
        byKey.press("1");
        host.heard().awaitTone(TONE_A);
        byKey.press("9");
        host.heard().awaitNoTone(TONE_A);

        studio.awaitLine(byVoice.sid(), line -> line.path("consent").asText().equals("given"));
        assertThat(audit())
                .contains(
                        "consent_given Call " + byKey.sid() + ", by key",
                        "consent_refused Call " + byKey.sid() + ", by key",
                        "consent_given Call " + byVoice.sid() + ", by voice");
    }

    @Test
    void detailsExpireByRegionUnlessHeld() throws IOException, SQLException {
        Map<String, String> people = new HashMap<>();
        Map.of("american", "+1212", "canadian", "+1416", "held", "+1613").forEach((who, prefix) -> {
            Call call = studio.call(Dialect.TWILIO, prefix + studio.newNumber().substring(5));
            people.put(who, personOf(call));
            call.hangUp();
            studio.awaitState(call.sid(), "ended");
        });
        api.post("/api/people/" + people.get("held") + "/legal-hold", "held", true);
        for (String id : people.values()) {
            api.get("/api/people/" + id);
            stores.age(id, 91);
        }
        assertThat(api.get("/api/privacy").at("/expiring/calls").asInt()).isEqualTo(1);

        assertThat(api.post("/api/privacy/expire").path("expired_calls").asInt())
                .isEqualTo(1);

        assertThat(people.keySet())
                .filteredOn(
                        who -> api.send("GET", "/api/people/" + people.get(who)).status() == 404)
                .containsExactly("canadian");
    }

    @Test
    void anImportTakesTheGoodRowsAndNamesTheOthers() {
        String number = studio.newNumber();
        String file = "Callers\r\nName;Phone;City\r\nZoë;" + number.substring(2) + ";Köln\r\nNobody;555-0123;\r\nTwice;"
                + number + ";\r\n";

        JsonNode result = api.sendBytes(
                        "POST", "/api/people/import", "text/csv", file.getBytes(StandardCharsets.UTF_16))
                .ok()
                .json();

        assertThat(result.path("imported").asInt()).isEqualTo(1);
        assertThat(result.findValuesAsText("row")).containsExactly("4", "5");
        assertThat(result.findValuesAsText("cause"))
                .containsExactly("The phone number needs its area code.", "The same number is in row 3.");
        assertThat(api.get("/api/people?q=" + number.substring(2)).findValuesAsText("name"))
                .containsExactly("Zoë");
    }
}

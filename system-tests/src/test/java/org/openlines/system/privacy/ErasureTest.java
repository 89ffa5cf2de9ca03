package org.openlines.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Phrases;

/** Erasing a person, or one call, from every service. */
class ErasureTest extends PersonalDataTest {
    @Test
    @Execution(CONCURRENT)
    void anErasureLeavesNeitherNumberNorWordsAndALegalHoldStopsIt() throws IOException {
        String name = "Zed" + UUID.randomUUID().toString().substring(0, 8);
        Sound words = studio.speech(Phrases.ELEPHANT);
        Call call = studio.callOnAir();
        api.patch("/api/calls/" + call.sid(), "name", name);
        call.say(words);
        String said = studio.awaitTurn(call.sid(), "elephant").path("text").asText();
        String person = "/api/people/" + personOf(call);
        call.hangUp();
        studio.awaitState(call.sid(), "ended");
        List<String> blockedBefore = blocked();
        studio.undoLater(() -> blocked().stream()
                .filter(id -> !blockedBefore.contains(id))
                .forEach(id -> api.delete("/api/blocklist/" + id)));
        api.post("/api/blocklist", "phone", call.from(), "reason", name);

        assertThat(unzipped(api.send("GET", person + "/export").ok().bytes())).contains(call.from(), name, "elephant");
        String number = call.from().substring(2);
        assertThat(stores.filesHolding(number))
                .anyMatch(file -> file.startsWith("redis"))
                .anyMatch(file -> file.startsWith("postgres"));

        api.post(person + "/legal-hold", "held", true);
        assertThat(api.send("POST", person + "/erase").status()).isEqualTo(409);
        api.post(person + "/legal-hold", "held", false);
        String receipt = "/api/privacy/erasures/"
                + api.post(person + "/erase").path("id").asText();
        Wait.until(
                () -> "the erasure to finish: " + api.get(receipt),
                Wait.USUAL,
                () -> api.get(receipt).path("status").asText().equals("done"));

        for (String trace : List.of(number, name, said)) {
            assertThat(stores.filesHolding(trace)).as(trace).isEmpty();
        }
        assertThat(api.send("GET", person).status()).isEqualTo(404);
        assertThat(audit())
                .anyMatch(entry ->
                        entry.startsWith("erasure ") && receipt.endsWith(entry.substring(entry.lastIndexOf(' ') + 1)));
        studio.twilio().call(call.from()).awaitTold("can't take your call");
    }

    @Test
    @Execution(CONCURRENT)
    void aLiveCallCanBeErasedByItself() {
        Call call = studio.call();

        assertThat(api.post("/api/calls/" + call.sid() + "/erase")
                        .at("/services/call-queue-service/calls")
                        .asInt())
                .isEqualTo(1);
        call.awaitEnded();
    }

    private List<String> blocked() {
        return api.get("/api/blocklist").path("numbers").findValuesAsText("id");
    }

    private static String unzipped(byte[] zip) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            while (in.getNextEntry() != null) {
                text.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return text.toString();
    }
}

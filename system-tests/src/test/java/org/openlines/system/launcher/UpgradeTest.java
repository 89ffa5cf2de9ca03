package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Webhook;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.RunOrder;
import org.openlines.system.harness.Studio;
import org.openlines.system.harness.StudioKind;
import org.openlines.system.harness.Studios;

/**
 * The studio for faults, as it opens. Release afdb320 made its backup after it was stopped with a caller on hold. Every
 * later version must open that file: when this fails, mend the code and leave the file alone.
 */
@Order(RunOrder.UPGRADE)
class UpgradeTest {
    private final Studio studio = Studios.get(StudioKind.FAULTS);
    private final Api api = studio.api();

    @BeforeAll
    static void needsTheHarnessesOwnStudio() {
        assumeFalse(Studios.attached(), "A studio that stays up has its own data");
    }

    @Test
    void itOpensWithItsWaitingCallItsDataAndItsSettings() throws IOException {
        // First, since a call whose stream is lost keeps its place for only a minute.
        theCallerWhoWaitedComesBackWithTheirCard();

        StoredData.assertIsIn(api, "Waiting Caller");
        assertThat(api.get("/api/session").path("name").asText()).isEqualTo("Stored Show");
        assertThat(api.get("/api/callers").toString()).contains("Stored Persona");
        assertThat(api.get("/api/blocklist").toString()).contains("Stored reason");
        assertThat(api.get("/api/tokens").toString()).contains("Stored Producer");
        assertThat(api.get("/api/transcription").path("names").toString()).contains("Stored Name");
        assertThat(api.get("/api/delay").path("dump_seconds").asInt()).isEqualTo(7);
        assertThat(api.get("/api/lines").path("max_wait_seconds").asInt()).isEqualTo(1234);
    }

    /**
     * The release never logged this call, so its card comes from Redis. Its line may have ended for want of a stream
     * while the other services started.
     */
    private void theCallerWhoWaitedComesBackWithTheirCard() throws IOException {
        String sid = studio.events().states("line").stream()
                .filter(line -> line.at("/card/name").asText().equals("Waiting Caller"))
                .map(line -> line.path("call_sid").asText())
                .findFirst()
                .orElseThrow();

        try (Carrier simulator = simulatedCarrier()) {
            Webhook answer = simulator.post("resume?n=1", Map.of("CallSid", sid));
            assertThat(answer.body()).contains("<Stream");
        }

        JsonNode line = studio.awaitState(sid, "holding");
        assertThat(studio.queue()).containsExactly(sid);
        assertThat(line.path("hold").asText()).isEqualTo("priority");
        assertThat(line.at("/card/place").asText()).isEqualTo("Duluth");
        assertThat(line.at("/card/topic").asText()).isEqualTo("The lake forecast");
        assertThat(line.at("/card/earlier_calls").asInt()).isOne();
        api.post("/api/queue/drop/" + sid);
        String log = "/api/shows/" + line.path("show_id").asText() + "/calls";
        Wait.until("the call to be logged", () -> api.get(log).toString().contains("The lake forecast"));
    }

    /** The stored call came from {@code ./openlines call}, and only its own carrier may resume it. */
    private Carrier simulatedCarrier() throws IOException {
        JsonNode secrets = Trees.parse(Files.readString(studio.dataDir().resolve("secrets.json")));
        Account account = Account.simulated(secrets.path("simulator_token").asText());
        URI gateway = studio.gateway().url();
        return new Carrier(account, gateway, gateway);
    }
}

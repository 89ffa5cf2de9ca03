package org.openlines.system.carriers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Callee;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.RestApi;
import org.openlines.simulator.studio.Api;

/** Outbound calls and texts go to the cheapest healthy carrier. */
class SeveralCarriersTest extends CarrierTest {
    @BeforeEach
    void makeTelnyxCheapestThenSignalWire() {
        JsonNode before = api.get("/api/carriers").path("prices");
        studio.undoLater(() -> {
            studio.carriers().forEach(carrier -> carrier.api().outage(0));
            api.put("/api/carriers/prices", "prices", before);
            api.post("/api/carriers/check");
        });
        api.put(
                "/api/carriers/prices",
                "prices",
                List.of(
                        price("twilio", "+", 0.03, 0.03),
                        price("twilio", "+1416", 0.001, 0.03),
                        price("signalwire", "+1", 0.02, 0.001),
                        price("telnyx", "+1", 0.01, 0.02)));
        assertThat(api.post("/api/carriers/check").path("carriers").findValuesAsText("status"))
                .containsOnly("healthy");
    }

    @Test
    void theLongestMatchingPrefixSetsThePrice() {
        assertGuestIsReachedThrough(Dialect.TELNYX, studio.newNumber());
        assertGuestIsReachedThrough(Dialect.TWILIO, "+1416" + studio.newNumber().substring(5));
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 503})
    void aBusyCarrierIsMarkedAndTheNextIsUsed(int status) {
        studio.carrier(Dialect.TELNYX).api().outage(status);

        assertGuestIsReachedThrough(Dialect.SIGNALWIRE, studio.newNumber());
        events.awaitState("alert/carrier-telnyx", alert -> true);
        assertGuestIsReachedThrough(Dialect.SIGNALWIRE, studio.newNumber());
        assertThat(creates(Dialect.TELNYX)).isLessThanOrEqualTo(1);

        studio.carrier(Dialect.TELNYX).api().outage(0);
        api.post("/api/carriers/check");
        assertGuestIsReachedThrough(Dialect.TELNYX, studio.newNumber());
        Wait.until("the alert to go", () -> events.state("alert/carrier-telnyx").isEmpty());
    }

    /** Status 0 is a connection that closes with no answer. */
    @ParameterizedTest
    @ValueSource(ints = {500, 0})
    void aCreateThatMayHaveSucceededIsNeverRepeated(int status) {
        String number = studio.newNumber();
        studio.carriers().forEach(carrier -> carrier.whenDialled(number, Callee.RINGS));
        studio.carrier(Dialect.TELNYX).api().loseNextCreateAnswer(status);

        Api.Response answer = api.send("POST", "/api/guests", "phone", number);

        assertThat(answer.status()).as("%s", answer).isEqualTo(502);
        assertThat(Stream.of(Dialect.values()).map(this::creates)).containsExactly(0L, 0L, 1L);
    }

    @Test
    void aTextGoesByTheCheapestForTextsAndNeverToSomeoneWhoSaidStop() {
        api.post("/api/lines", "apology_text", true, "max_queue_size", 0);
        List<String> optedOut = new ArrayList<>();
        for (Carrier carrier : studio.carriers()) {
            String number = studio.newNumber();
            assertThat(carrier.text(number, "Stop").status() / 100).isEqualTo(2);
            optedOut.add(number);
        }
        optedOut.forEach(this::meetAFullQueue);
        String number = studio.newNumber();

        meetAFullQueue(number);

        RestApi cheapest = studio.carrier(Dialect.SIGNALWIRE).api();
        Wait.until(
                "a text",
                () -> cheapest.texts().stream().anyMatch(text -> text.to().equals(number)));
        assertThat(studio.carriers().stream()
                        .flatMap(carrier -> carrier.api().requests().stream())
                        .filter(RestApi.Request::creates))
                .extracting(request -> request.fields().get("To"))
                .containsExactly(number);
    }

    private void meetAFullQueue(String number) {
        Call call = studio.call(Dialect.TWILIO, number);
        call.hangUp();
        studio.awaitState(call.sid(), "ended");
    }

    private void assertGuestIsReachedThrough(Dialect dialect, String number) {
        api.post("/api/guests", "phone", number);

        Call guest = studio.carrier(dialect).awaitCallTo(number).awaitConnected();
        guest.heard().awaitSound();
        assertThat(guest.from()).isEqualTo(studio.carrier(dialect).account().number());
        assertThat(studio.carriers().stream().flatMap(carrier -> carrier.callsTo(number).stream()))
                .containsExactly(guest);
    }

    private long creates(Dialect dialect) {
        return studio.carrier(dialect).api().requests().stream()
                .filter(RestApi.Request::creates)
                .count();
    }

    private static JsonNode price(String carrier, String prefix, double call, double text) {
        return Trees.object("carrier", carrier, "prefix", prefix, "call", call, "text", text);
    }
}

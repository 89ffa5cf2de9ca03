package org.openlines.gateway.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.GatewayState.Price;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.gateway.StandIn;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.messaging.StateView;
import org.openlines.servicetesting.FakePublisher;

/** SignalWire is the cheaper for the United States, and Twilio for everywhere else. */
class LeastCostRouterTest {
    private static final String TO = "+12125550123";

    private final StandIn twilio = new StandIn();
    private final StandIn signalWire = new StandIn();
    private final FakePublisher published = new FakePublisher();
    private final CarrierHealth health = new CarrierHealth((carrier, fault) -> {});
    private final SmsOptOutList optOuts = new SmsOptOutList(new StateView(), published);
    private final Settings settings = new Settings(Map.of(
            "TWILIO_ACCOUNT_SID", "AC1",
            "TWILIO_AUTH_TOKEN", "t",
            "TWILIO_PHONE_NUMBER", "+1 (212) 555-0100, +12125550109",
            "TWILIO_API_URL", twilio.url(),
            "SIGNALWIRE_PROJECT_ID", "p",
            "SIGNALWIRE_TOKEN", "t",
            "SIGNALWIRE_SIGNING_KEY", "k",
            "SIGNALWIRE_PHONE", "+12125550101",
            "SIGNALWIRE_API_URL", signalWire.url()));
    private final LeastCostRouter dispatcher = new LeastCostRouter(
            Carriers.from(settings, InstantSource.system()).apis(),
            () -> List.of(
                    new Price("twilio", "+", 2.0, 2.0),
                    new Price("signalwire", "+", 3.0, 3.0),
                    new Price("signalwire", "+1", 1.0, 1.0)),
            health,
            optOuts);

    LeastCostRouterTest() {
        answer(twilio, 201, "{\"sid\":\"CA1\"}");
        answer(signalWire, 201, "{\"sid\":\"sw-1\"}");
    }

    @AfterEach
    void stop() {
        twilio.close();
        signalWire.close();
    }

    @Test
    void thePriceChoosesUnlessTheNumberToCallFromDoes() {
        assertThat(dispatcher.dial(TO, null, false).callSid()).isEqualTo("sw-1");
        assertThat(dispatcher.dial("+442079460000", null, false).from()).isEqualTo("+12125550100");
        assertThat(dispatcher.dial(TO, "+12125550109", true).carrier()).isEqualTo("twilio");
        assertThat(twilio.requests.get(1).body()).contains("From=%2B12125550109", "MachineDetection=DetectMessageEnd");
        assertThatThrownBy(() -> dispatcher.dial(TO, "+12125550777", false)).hasMessageContaining("studio's numbers");
    }

    @Test
    void aBusyCarrierIsPassedOverUntilAProbeFindsItWell() {
        answer(signalWire, 429, "{}");
        dispatcher.dial(TO, null, false);
        assertThat(dispatcher.dial(TO, null, false).carrier()).isEqualTo("twilio");
        assertThat(signalWire.requests).hasSize(1);

        answer(signalWire, 200, "{\"sid\":\"sw-2\"}");
        dispatcher.probeAll();

        assertThat(dispatcher.dial(TO, null, false).carrier()).isEqualTo("signalwire");
    }

    @Test
    void aCreateWhoseAnswerIsAnErrorOrUnreadableIsNotRepeatedAnywhere() {
        answer(signalWire, 201, "<html>");
        assertThatThrownBy(() -> dispatcher.dial(TO, null, false)).hasMessageContaining("not tried again");
        assertThat(twilio.requests).isEmpty();

        answer(twilio, 500, "{}");
        assertThatThrownBy(() -> dispatcher.dial(TO, null, false)).hasMessageContaining("not tried again");

        assertThat(signalWire.requests).hasSize(1);
        assertThat(twilio.requests).hasSize(1);
    }

    @Test
    void anOptOutThatOneCarrierKnowsHoldsOnAllUntilTheyOptIn() {
        answer(signalWire, 400, "{\"errors\":[{\"code\":\"21610\",\"message\":\"Opted out\"}]}");
        assertThatThrownBy(() -> dispatcher.text(TO, "Sorry")).hasMessageContaining("opted out");
        answer(signalWire, 201, "{\"sid\":\"sm-1\"}");
        assertThatThrownBy(() -> dispatcher.text(TO, "Sorry")).hasMessageContaining("opted out");
        assertThat(Json.text(published.sent())).doesNotContain("5550123");

        optOuts.received(TO, " Start! ");

        assertThat(dispatcher.text(TO, "Sorry")).isEqualTo("signalwire");
        assertThat(twilio.requests).isEmpty();
    }

    @Test
    void aSentenceWithStopInItIsNoOptOut() {
        optOuts.received(TO, "Don't stop the show");

        assertThat(optOuts.has(TO)).isFalse();
    }

    private static void answer(StandIn carrier, int status, String body) {
        carrier.answers = request -> new StandIn.Answer(status, body);
    }
}

package org.openlines.gateway.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Calls;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Settings;
import org.openlines.gateway.FakeQueue;
import org.openlines.gateway.Lines;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.call.PendingAnnouncements;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.messaging.StateView;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Limit;

class TwimlResponderTest {
    private final FakeQueue queue = new FakeQueue();
    private final Settings settings = new Settings(Map.of(
            "OPENLINES_PUBLIC_URL", "https://studio.invalid",
            "TWILIO_AUTH_TOKEN", "12345"));
    private final Carrier twilio =
            Carriers.from(settings, InstantSource.system()).named("twilio").orElseThrow();
    private final StateView state = new StateView();
    private final SocketCapacity sockets = new SocketCapacity();
    private CompletableFuture<byte[]> voice = CompletableFuture.completedFuture(new byte[2]);
    private final PromptAudioCache prompts = new PromptAudioCache(prompt -> voice, InstantSource.system());
    private final PendingAnnouncements announcements = new PendingAnnouncements(InstantSource.system());
    private final TwimlResponder responder = new TwimlResponder(
            queue.client(),
            new GatewaySwitchboard(
                    new CallThread(), new FakePublisher(), frames -> {}, state, announcements, prompts, line -> {}),
            announcements,
            prompts,
            state,
            sockets);

    @Test
    void aCallIsStreamedAndHasSomewhereToComeBackTo() {
        admit("Notice.");

        assertThat(arrive(0))
                .contains("action=\"https://studio.invalid/api/twilio/resume?n=1#rc=5&amp;rp=all\"")
                .contains("<Stream url=\"wss://studio.invalid/api/twilio/stream\">")
                .contains("name=\"token\" value=\"t-1\"")
                .doesNotContain("<Say");
    }

    @Test
    void withNoVoiceTheCarrierGivesTheNoticeFirstAndAsText() {
        admit("This is Q&A <Live> \"Zoë\".\u0007", "It may be recorded.");
        voice = CompletableFuture.failedFuture(new IllegalStateException("tts-service is down"));

        assertThat(arrive(0))
                .containsSubsequence(
                        "<Say>This is Q&amp;A &lt;Live&gt; \"Zoë\".  It may be recorded.</Say>", "<Connect")
                .contains("name=\"said\" value=\"greeting\"");
    }

    @Test
    void withTheQueueDownTheCallerIsAskedToWaitAndInTheEndGetsAnApology() {
        assertThat(arrive(0)).containsSubsequence("<Say>Thanks for calling.", "<Pause", "/voice?retry=1");
        assertThat(arrive(8)).containsSubsequence("<Say>We are sorry", "<Hangup/>");
    }

    @Test
    void withTheQueueDownALiveCallWaitsAndAnEndedOneDoesNot() {
        var call = new TwimlResponder.CallRequest(twilio, "CA1", 1, 0);
        assertThat(responder.resume(call)).contains("/resume?n=1&amp;retry=1").doesNotContain("<Hangup");

        state.put(Lines.line("CA1", 2, LineState.ENDED, Lines.HOLD, "dropped"));

        assertThat(responder.resume(call)).endsWith("<Response><Hangup/></Response>");
    }

    @Test
    void aStreamThatKeepsFailingIsGivenUp() {
        admit();

        assertThat(responder.resume(
                        new TwimlResponder.CallRequest(twilio, "CA1", Limit.most("New streams for one call"), 0)))
                .contains("<Connect");
        assertThat(responder.resume(
                        new TwimlResponder.CallRequest(twilio, "CA1", Limit.most("New streams for one call") + 1, 0)))
                .contains("<Hangup/>");
    }

    @Test
    void aGatewayThatIsStoppingSendsANewCallRoundAgain() {
        admit();
        sockets.drain();

        assertThat(arrive(0)).contains("/voice?retry=1").doesNotContain("<Connect");
        assertThat(queue.requests).isEmpty();
    }

    private void admit(String... greeting) {
        queue.admission = new Calls.Admission("t-1", null, null, List.of(greeting));
    }

    private String arrive(int retries) {
        return responder.arrive(
                new TwimlResponder.CallRequest(twilio, "CA1", 0, retries),
                "+12125550123",
                "+12125550100",
                Instant.now());
    }
}

package org.openlines.system.carriers;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.Leaving;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.SideBySide;

/** What real carriers do, on each carrier where it can happen. */
class RealCarriersTest extends CarrierTest {
    @Test
    void theSameWebhookTwiceAtOnceGivesOneCallAndTheSameAnswer() {
        onEachCarrier(dialect -> {
            Call call = call(dialect, Quirk.WEBHOOK_TWICE);

            assertThat(call.webhooks().get(1).body())
                    .isEqualTo(call.webhooks().get(0).body());
            assertThat(studio.queue()).containsOnlyOnce(call.sid());
        });
        assertThat(studio.queue()).hasSize(Dialect.values().length);
    }

    @Test
    void callbacksComeTwiceAndOutOfOrderAndAnEndedCallStaysEnded() {
        onEachCarrier(dialect -> {
            Call call = callOnAir(dialect, Quirk.CALLBACKS_TWICE_AND_LATE);
            call.sendStatus("ringing");

            call.hangUp();
            studio.awaitState(call.sid(), "ended");
            Wait.until("the late callbacks", () -> call.webhooks().size() == 6);
            assertThat(call.webhooks()).allMatch(webhook -> webhook.status() / 100 == 2);
            assertThat(call.repeatWebhook().twiml().find("Stream")).isEmpty();

            // A later call's events follow the late callbacks through the same topic.
            Call later = call(dialect);
            later.hangUp(Leaving.CALLBACK_ONLY);
            studio.awaitState(later.sid(), "ended");
            assertThat(api.get("/api/calls/" + call.sid()).path("state").asText())
                    .isEqualTo("ended");
            assertThat(events.seen("line").stream()
                            .filter(line -> line.path("call_sid").asText().equals(call.sid()))
                            .map(line -> line.path("state").asText())
                            .dropWhile(state -> !state.equals("ended")))
                    .containsOnly("ended");
        });
    }

    @Test
    void aRedirectSendsStopAndTheCallIsNotHungUp() {
        studio.host().hum(TONE_A);
        onEachCarrier(dialect -> {
            Call call = callOnAir(dialect);
            int channel = api.get("/api/calls/" + call.sid()).path("channel").asInt();
            String resume =
                    call.webhooks().get(0).twiml().find("Connect").orElseThrow().get("action", "");

            call.redirect("<Response><Pause length='2'/><Redirect>" + resume.replace("&", "&amp;")
                    + "</Redirect></Response>");

            Wait.until(() -> "a second stream on " + call, Wait.USUAL, () -> call.streams() == 2 && call.connected());
            call.heard().awaitTone(TONE_A);
            assertThat(api.get("/api/calls/" + call.sid()).path("channel").asInt())
                    .isEqualTo(channel);
            assertThat(studio.carrier(dialect).api().requests())
                    .noneMatch(request -> request.fields().containsKey("Status"));
        });
    }

    @Test
    void aDroppedSocketComesBackIntoTheSamePlaceInLine() {
        List<Call> calls =
                Stream.of(Dialect.values()).map(dialect -> call(dialect)).toList();
        Call last = studio.call();

        SideBySide.run(calls, call -> {
            call.dropSocket();
            Wait.until(() -> "a second stream on " + call, Wait.USUAL, () -> call.streams() == 2 && call.connected());
            call.heard().next(ofMillis(400));
            call.heard().awaitSound();
        });

        assertThat(studio.queue())
                .containsExactly(
                        calls.get(0).sid(), calls.get(1).sid(), calls.get(2).sid(), last.sid());
    }

    /** The studio's public address has a port, and each call's upgrade is signed in the same way as its webhook. */
    @Test
    void signaturesHoldBehindATunnelWithOrWithoutThePort() {
        onEachCarrier(dialect -> {
            for (Call call : List.of(
                    call(dialect),
                    call(dialect, Quirk.SIGNED_WITH_PORT),
                    call(dialect, Quirk.UPGRADE_SIGNED_WITH_SLASH))) {
                assertThat(call.streams()).isOne();
                assertThat(call.webhooks()
                                .get(0)
                                .twiml()
                                .find("Stream")
                                .orElseThrow()
                                .get("url", ""))
                        .startsWith(studio.setting("OPENLINES_PUBLIC_URL").replace("https", "wss"));
            }
        });
        Api wronglySigned = studio.gateway().withHeader("X-Twilio-Signature", "EaUrJnXeOdQbckRcqHzor+8Gtsk=");
        assertThat(wronglySigned.upgradeStatus("/api/twilio/stream")).isEqualTo(403);
    }

    @Test
    void anAwkwardShowNameAndCallersWithoutNumbersAreTakenAsTheyCome() {
        String before = api.get("/api/session").path("name").asText();
        studio.undoLater(() -> api.post("/api/session", "name", before));
        String name = "Q&A <Live> \"Zoë\"";
        assertThat(api.post("/api/session", "name", name).path("name").asText()).isEqualTo(name);

        onEachCarrier(dialect ->
                SideBySide.run(List.of("Anonymous", "client:x", "sip:alice@example.invalid;tag=<1>&2"), from -> {
                    Call call = studio.call(dialect, from);
                    call.heard().awaitSound();
                    assertThat(studio.take(call).path("phone").asText()).isEqualTo(from);
                }));

        api.post("/api/lines", "mode", "closed");
        onEachCarrier(dialect -> {
            Call call = studio.carrier(dialect).call("Anonymous");
            Wait.until(
                    () -> "a word to " + call,
                    Wait.USUAL,
                    () -> !call.told().isEmpty() || call.heard().all().loudness() > Sound.AUDIBLE_DB);
        });
    }

    @Test
    void whenTwoHostsTakeOneCallerOneWinsAndTheOtherIsToldWhy() {
        onEachCarrier(dialect -> {
            Call call = call(dialect);
            List<Api.Response> answers = new CopyOnWriteArrayList<>();

            SideBySide.run(
                    List.of("one host", "another"),
                    host -> answers.add(api.send("POST", "/api/queue/take/" + call.sid())));

            assertThat(answers).extracting(Api.Response::status).containsExactlyInAnyOrder(200, 409);
            assertThat(answers)
                    .anyMatch(answer -> answer.json().path("detail").asText().contains("on air"));
        });
    }
}

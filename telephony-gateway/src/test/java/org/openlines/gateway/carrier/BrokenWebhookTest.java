package org.openlines.gateway.carrier;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.contracts.Settings;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenWebhookTest {
    private static final Carriers CARRIERS = Carriers.from(
            new Settings(Map.of(
                    "OPENLINES_PUBLIC_URL", "https://studio.invalid",
                    "TWILIO_AUTH_TOKEN", "12345",
                    "SIGNALWIRE_SIGNING_KEY", "12345",
                    "TELNYX_PUBLIC_KEY", "11qYAYKxCrfVS/7TyWQHOg7hcvPapiMlrwIaaPcHURo=")),
            InstantSource.fixed(Instant.ofEpochSecond(1_000)));

    @Property(seed = "1", tries = 300)
    void noCarrierTakesNonsenseForASignature(@ForAll Random random) {
        String target = "/api/twilio/" + Broken.text(random, "resume?n=1&retry=2");
        byte[] body = Broken.bytes(random, "CallSid=CA1&From=%2B12125550123&Body=STOP");
        String signature = Broken.text(random, "A".repeat(86) + "==", "A".repeat(27) + "=");

        for (Carrier carrier : CARRIERS.all()) {
            assertThat(Parsing.<Boolean>reads(
                            target + " " + signature,
                            shown -> carrier.signed(new WebhookRequest(
                                    target, name -> name.endsWith("timestamp") ? "1000" : signature, body))))
                    .isFalse();
            Parsing.reads(
                    target + " " + signature,
                    shown -> carrier.admits(new WebhookRequest(target, name -> signature, body)));
        }
    }

    @Property(seed = "1", tries = 300)
    void aTextIsReadOrRefused(@ForAll Random random) {
        byte[] body = Broken.bytes(random, "From=%2B12125550123&Body=STOP", """
                {"data":{"event_type":"message.received","payload":{"from":{"phone_number":"+12125550123"},"text":"STOP"}}}""");

        for (Carrier carrier : CARRIERS.all()) {
            Parsing.readsOrRefuses(
                    body, Problem.class, bytes -> carrier.text(new WebhookRequest("/", name -> null, bytes)));
        }
    }

    @Property(seed = "1", tries = 300)
    void aStreamsStartIsReadOrRefused(@ForAll Random random) {
        JsonNode start = CarrierHttp.tree(Broken.text(random, """
                {"start":{"streamSid":"MZ1","callSid":"CA1","customParameters":{"token":"t"},"custom_parameters":{"call":"CA1"},\
                "mediaFormat":{"encoding":"audio/x-L16","sampleRate":16000},"media_format":{"encoding":"PCMA"}}}"""));
        String target = "/stream?" + Broken.text(random, "call=CA1&token=t%2B");

        for (Carrier carrier : CARRIERS.all()) {
            Parsing.readsOrRefuses(
                            target + " " + start,
                            IllegalArgumentException.class,
                            shown -> carrier.start(start, new WebhookRequest(target, name -> null, new byte[0])))
                    .ifPresent(started -> assertThat(started.parameters()).doesNotContainValue(null));
        }
    }
}

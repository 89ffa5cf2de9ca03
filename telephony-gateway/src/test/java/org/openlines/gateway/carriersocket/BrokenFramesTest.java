package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.InstantSource;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.gateway.OnAir;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenFramesTest {
    private static final String KEY = "{\"event\":\"dtmf\",\"dtmf\":{\"digit\":\"5\"}}";
    private static final String MEDIA =
            "{\"event\":\"media\",\"media\":{\"track\":\"inbound\",\"chunk\":\"2\",\"payload\":\"%s\"}}"
                    .formatted("AAAA".repeat(60));

    @Property(seed = "1", tries = 2)
    void aCallOutlivesWhateverItsCarrierSends(@ForAll Random random) {
        try (OnAir gateway = new OnAir()) {
            Carrier twilio = Carriers.from(gateway.settings, InstantSource.system())
                    .named("twilio")
                    .orElseThrow();
            MediaSocket reader = new MediaSocket(
                    gateway.socket,
                    gateway.loop,
                    twilio,
                    new WebhookRequest("/", name -> null, new byte[0]),
                    gateway.queue,
                    gateway.switchboard);
            reader.onText(
                    "{\"event\":\"start\",\"start\":{\"callSid\":\"CA1\",\"customParameters\":{\"token\":\"t\"}}}");
            gateway.awaitRegistration();

            for (int i = 0; i < 400; i++) {
                Parsing.reads(
                        Broken.text(
                                random,
                                KEY,
                                MEDIA,
                                "{\"event\":\"mark\",\"mark\":{\"name\":\"m1\"}}",
                                "{\"event\":\"error\",\"payload\":{\"code\":1}}"),
                        text -> {
                            reader.onText(text);
                            return true;
                        });
            }
            reader.onText(KEY.replace('5', '#'));

            assertThat(gateway.keys())
                    .allMatch(key -> key.matches("[0-9*#A-D]"))
                    .endsWith("#");
            assertThat(gateway.switchboard.session("CA1")).isPresent();
            await().until(() -> !gateway.heard.isEmpty());
            assertThat(gateway.heard).allMatch(frame -> frame.samples().length == 160);
        }
    }
}

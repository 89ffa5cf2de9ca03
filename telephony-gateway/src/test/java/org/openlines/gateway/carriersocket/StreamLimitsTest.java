package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Context;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.contracts.Json;
import org.openlines.gateway.Lines;
import org.openlines.gateway.ManualTime;
import org.openlines.gateway.OnAir;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.testing.Limit;

@Timeout(120)
class StreamLimitsTest {
    private static final String SETUP =
            "{\"type\":\"setup\",\"callSid\":\"CA1\",\"customParameters\":{\"token\":\"t\"}}";
    private static final String START =
            "{\"event\":\"start\",\"start\":{\"callSid\":\"CA1\",\"customParameters\":{\"token\":\"t\"}}}";

    @Test
    void aMediaStreamHasSoLongToNameItsCall() {
        tryIntroduction(
                OnAir::new,
                START,
                (gateway, loop) -> new MediaSocket(
                        gateway.socket,
                        loop,
                        Carriers.from(gateway.settings, InstantSource.system())
                                .named("twilio")
                                .orElseThrow(),
                        new WebhookRequest("/", name -> null, new byte[0]),
                        gateway.queue,
                        gateway.switchboard)::onText);
    }

    @Test
    void aRelayHasSoLongToNameItsCall() {
        tryIntroduction(
                () -> new OnAir(Lines.textOnly("CA1")),
                SETUP,
                (gateway, loop) -> new RelaySocket(gateway.socket, loop, gateway.queue, gateway.switchboard)::onText);
    }

    @Test
    void aTurnIsCutAtItsLongest() {
        String longest = "a".repeat(Limit.most("Words of a turn that a carrier heard") - 1) + "b";

        assertThat(turns(longest, longest + "c")).containsExactly(longest, longest);
    }

    @Test
    void theCutLeavesNoHalfOfACharacter() {
        String start = "a".repeat(Limit.most("Words of a turn that a carrier heard") - 2);
        String pair = Character.toString(0x20BB7);

        assertThat(turns(start + pair + "b", start + "b" + pair)).containsExactly(start + pair, start + "b");
    }

    private static void tryIntroduction(
            Supplier<OnAir> gateways, String first, BiFunction<OnAir, Context, Consumer<String>> readers) {
        int most = Limit.most("Time for a socket to name its call");
        for (boolean named : List.of(true, false)) {
            try (OnAir gateway = gateways.get()) {
                ManualTime time = new ManualTime(gateway.loop);
                Consumer<String> reader = readers.apply(gateway, time.loop);
                time.advance(most - 1);
                reader.accept(named ? first : "{}");
                if (named) {
                    gateway.awaitRegistration();
                }
                assertThat(gateway.closeCode()).isNull();

                time.advance(1);
                assertThat(gateway.closeCode()).isEqualTo(named ? null : Integer.valueOf(1008));
            }
        }
    }

    private static List<String> turns(String... prompts) {
        try (OnAir gateway = new OnAir(Lines.textOnly("CA1"))) {
            RelaySocket reader = new RelaySocket(gateway.socket, gateway.loop, gateway.queue, gateway.switchboard);
            reader.onText(SETUP);
            gateway.awaitRegistration();
            for (String words : prompts) {
                reader.onText(Json.text(Map.of("type", "prompt", "voicePrompt", words)));
            }
            return await().atMost(Duration.ofSeconds(60))
                    .until(gateway::turns, turns -> turns.size() == prompts.length);
        }
    }
}

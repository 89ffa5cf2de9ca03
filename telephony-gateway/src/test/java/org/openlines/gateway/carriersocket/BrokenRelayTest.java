package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.contracts.Json;
import org.openlines.gateway.Lines;
import org.openlines.gateway.ManualTime;
import org.openlines.gateway.OnAir;
import org.openlines.gateway.textonly.RelaySession;
import org.openlines.testing.Broken;
import org.openlines.testing.Limit;
import org.openlines.testing.Parsing;

class BrokenRelayTest {
    private static final String SETUP =
            "{\"type\":\"setup\",\"callSid\":\"CA1\",\"customParameters\":{\"token\":\"t\"}}";
    private static final String PROMPT = "{\"type\":\"prompt\",\"voicePrompt\":\"Hello, Zoë\",\"last\":true}";
    private static final String[] MESSAGES = {
        SETUP,
        PROMPT,
        PROMPT.replace("true", "false"),
        "{\"type\":\"interrupt\",\"utteranceUntilInterrupt\":\"Good\",\"durationUntilInterruptMs\":460}",
        "{\"type\":\"dtmf\",\"digit\":\"5\"}",
        "{\"type\":\"error\",\"description\":\"Invalid\"}",
        "null"
    };

    @Property(seed = "1", tries = 1)
    void aSetupThatMakesNoSenseCrashesNothing(@ForAll Random random) {
        try (OnAir gateway = new OnAir(Lines.textOnly("CA1"))) {
            ManualTime time = new ManualTime(gateway.loop);
            for (int i = 0; i < 200; i++) {
                feed(
                        new RelaySocket(gateway.socket, time.loop, gateway.queue, gateway.switchboard),
                        Broken.text(random, SETUP, PROMPT));
            }

            assertThat(gateway.turns()).isEmpty();
        }
    }

    @Property(seed = "1", tries = 2)
    void aCallOutlivesWhateverItsRelaySends(@ForAll Random random) {
        try (OnAir gateway = new OnAir(Lines.textOnly("CA1"))) {
            RelaySocket reader = new RelaySocket(gateway.socket, gateway.loop, gateway.queue, gateway.switchboard);
            reader.onText(SETUP);
            gateway.awaitRegistration();
            // The call thread only logs what its session throws, so a twin reads the same where that fails the test.
            RelaySession twin = new RelaySession(
                    ((RelaySession) gateway.switchboard.session("CA1").orElseThrow()).handle(),
                    InstantSource.system(),
                    message -> {});

            for (int i = 0; i < 400; i++) {
                String text = Broken.text(random, MESSAGES);
                feed(reader, text);
                Parsing.<JsonNode>readsOrRefuses(
                                text, IllegalArgumentException.class, json -> Json.read(json, JsonNode.class))
                        .ifPresent(message -> Parsing.reads(text, same -> {
                            twin.read(message, 0);
                            return true;
                        }));
            }
            reader.onText(PROMPT.replace("Hello, Zoë", "Still here"));

            await().atMost(Duration.ofSeconds(60)).until(() -> gateway.turns().contains("Still here"));
            int longest = Limit.most("Words of a turn that a carrier heard");
            assertThat(gateway.turns())
                    .allMatch(turn -> !turn.isBlank() && !turn.contains("\0") && turn.length() <= longest);
            assertThat(gateway.keys()).allMatch(key -> key.matches("[0-9*#A-D]"));
            assertThat(gateway.switchboard.session("CA1")).isPresent();
        }
    }

    private static void feed(RelaySocket reader, String input) {
        Parsing.reads(input, text -> {
            reader.onText(text);
            return true;
        });
    }
}

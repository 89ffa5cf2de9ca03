package org.openlines.queue.call;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.BoardCounters;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.security.Secrets;

/** The documents in {@code release-0.1} are in the form in which that release stored them. Never edit them. */
class StoredCallTest {
    private static final JsonNode RELEASED = releasedCalls();

    /** What that release left behind from an earlier state or dialogue, and never read again. */
    private static final Map<String, String> LEFTOVERS = Map.of(
            "revived", "{\"ended_in\":null}",
            "callback ringing", "{\"promised_on\":null,\"dial_attempts\":0}",
            "idle host", "{\"wrong_pins\":0}",
            "host on air", "{\"wrong_pins\":0}");

    private final QueueScenario studio = new QueueScenario();

    static Stream<String> cases() {
        return RELEASED.properties().stream().map(Map.Entry::getKey);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aReleasedCallIsWrittenBackAsItWas(String name) {
        ObjectNode expected = RELEASED.get(name).deepCopy();
        Json.read(LEFTOVERS.getOrDefault(name, "{}"), JsonNode.class).forEachEntry((field, value) -> {
            if (value.isNull()) {
                expected.remove(field);
            } else {
                expected.set(field, value);
            }
        });

        assertThat(read(name).toJson()).isEqualTo(expected.toString());
    }

    @Test
    void theFixtureHasEveryStateAndEveryDialogue() {
        List<Call> calls = cases().map(StoredCallTest::read).toList();

        assertThat(calls)
                .<Class<?>>extracting(call -> call.state().getClass())
                .contains(CallState.class.getPermittedSubclasses());
        assertThat(calls)
                .<Class<?>>extracting(call -> call.dialogue().getClass())
                .contains(CallDialogue.class.getPermittedSubclasses());
    }

    @Test
    void whatBelongsToAStateIsReadIntoIt() {
        CueHeadset host = new CueHeadset(Legs.HOST, null);

        assertThat(read("cued").state()).isEqualTo(new CallState.Holding(host, false));
        assertThat(read("in the waiting room").state()).isEqualTo(new CallState.Holding(null, true));
        assertThat(read("screening and cued").state()).isEqualTo(new CallState.Screening(host));
        assertThat(read("talkback").state()).isEqualTo(new CallState.Talkback(host));
        assertThat(read("on air").state()).isEqualTo(new CallState.OnAir(3));
        assertThat(read("ended on air").state()).isEqualTo(new CallState.Ended(LineState.ON_AIR, Line.STREAM_LOST));
        assertThat(read("refused").state()).isEqualTo(new CallState.Gone(CallerPrompts.CANNOT_TAKE, null));
        assertThat(read("dialling a callback").state())
                .isEqualTo(new CallState.Dialling(new CallbackPromise("CA2", 1)));
    }

    @Test
    void aCallerWhoWasHoldingCanBeTaken() {
        load("holding");

        assertThat(studio.in(CallGroup.NEXT)).containsExactly("CA1");
        assertThat(studio.take("CA1"))
                .returns(3, Line::channel)
                .returns(Line.Bus.AIR, line -> line.path().bus());
    }

    @Test
    void aHostGoesOnTypingTheirPin() {
        studio.set(rules -> rules.phoneHosts =
                List.of(new LineRules.PhoneHost("h", "Hal", "+12125550177", Secrets.saltedHash("h", "4711"), true)));
        load("host typing a PIN");
        studio.now = studio.now.plusSeconds(1);

        studio.press("CA1", "11#");

        assertThat(studio.in(CallGroup.IDLE_HOSTS)).containsExactly("CA1");
    }

    @Test
    void aMessageThatWasBeingLeftIsKept() {
        load("leaving a message");

        studio.hangUp("CA1");

        assertThat(studio.entries(DatabaseEntry.VoicemailLeft.class)).hasSize(1);
    }

    @Test
    void theReleasedCountersAreWrittenBackAsTheyWere() {
        String stored = fixture("tally.json").strip();

        assertThat(Json.text(Json.read(stored, BoardCounters.class))).isEqualTo(stored);
    }

    private void load(String name) {
        studio.board.load("call/" + read(name).sid(), RELEASED.get(name).toString());
    }

    private static Call read(String name) {
        return Call.fromJson(RELEASED.get(name).toString());
    }

    /** Decimals keep their digits, so that documents can be compared as text. */
    private static JsonNode releasedCalls() {
        try {
            return Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                    .readTree(fixture("calls.json"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String fixture(String file) {
        try (InputStream in = StoredCallTest.class.getResourceAsStream("/release-0.1/" + file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

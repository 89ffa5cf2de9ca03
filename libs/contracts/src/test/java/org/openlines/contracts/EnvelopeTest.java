package org.openlines.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
    private static Optional<Envelope> decode(String json) {
        return Envelope.decode(json.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void writesSnakeCaseAndReadsItBack() {
        var envelope = new Envelope("1", Instant.EPOCH, new CallEvent.KeyPressed("CA1", "#"));

        assertThat(new String(envelope.encode(), StandardCharsets.UTF_8))
                .isEqualTo("{\"id\":\"1\",\"time\":\"1970-01-01T00:00:00Z\",\"type\":\"key_pressed\","
                        + "\"data\":{\"call_sid\":\"CA1\",\"digit\":\"#\"}}");
        assertThat(Envelope.decode(envelope.encode())).contains(envelope);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".120", ".000123", ".120456", ".000000007", ".123456789"})
    void aTimeKeepsEveryDigit(String fraction) {
        Instant time = Instant.parse("2028-02-29T23:59:08" + fraction + "Z");

        assertThat(Envelope.decode(new Envelope("1", time, new CallEvent.KeyPressed("CA1", "#")).encode()))
                .map(Envelope::time)
                .contains(time);
    }

    @Test
    void leavesAnUnwantedTypeUnreadAndStillRefusesWhatHasNone() {
        byte[] broken = "{\"data\":{\"type\":\"key_pressed\"},\"type\":\"notice\"}".getBytes(StandardCharsets.UTF_8);

        assertThat(Envelope.decode(broken, CallEvent.class::isAssignableFrom)).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> Envelope.decode(broken, type -> true));
        assertThatIllegalArgumentException().isThrownBy(() -> Envelope.decode(new byte[] {'{'}, type -> false));
    }

    @Test
    void ignoresFieldsAndTypesOfALaterVersion() {
        String start = "{\"id\":\"1\",\"time\":\"2026-01-01T00:00:00Z\",\"hops\":2,";

        assertThat(decode(start + "\"type\":\"notice\",\"data\":{\"severity\":\"info\",\"message\":\"Hi\",\"x\":1}}"))
                .map(Envelope::message)
                .contains(new StudioEvent.Notice(Severity.INFO, "Hi"));
        assertThat(decode(start + "\"type\":\"not_invented_yet\",\"data\":{}}")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{\"type\":",
                "{\"type\":\"notice\"}",
                "{\"type\":\"notice\",\"data\":{}}",
                "{\"type\":\"changed\",\"time\":\"2026-02-30T00:00:00.123456Z\",\"data\":{\"path\":\"/\"}}",
                "{\"type\":\"notice\",\"time\":\"2026-01-01T00:00:00Z\",\"data\":{\"severity\":\"loud\"}}"
            })
    void refusesWhatIsNoEnvelope(String json) {
        assertThatIllegalArgumentException().isThrownBy(() -> decode(json));
    }
}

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
                "{\"type\":\"notice\",\"time\":\"2026-01-01T00:00:00Z\",\"data\":{\"severity\":\"loud\"}}"
            })
    void refusesWhatIsNoEnvelope(String json) {
        assertThatIllegalArgumentException().isThrownBy(() -> decode(json));
    }
}

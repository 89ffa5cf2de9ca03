package org.openlines.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;

/** What reaches a collector is tested with the whole studio. */
class TracesTest {
    private static final String ENDPOINT = "OTEL_EXPORTER_OTLP_ENDPOINT";

    @AfterEach
    void stop() {
        Traces.stop();
    }

    @Test
    void withoutACollectorTheFocusPassesThrough() {
        Traces.start(new Settings(Map.of(ENDPOINT, " ")), "test");

        assertThat(Traces.areOn()).isFalse();
        assertThat(step(Focus.NONE.on("CA1"))).isEqualTo(Focus.NONE.on("CA1"));
    }

    @Test
    void aCallHasOneTraceWhateverCausedItsSteps() throws Exception {
        try (ServerSocket collector = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Traces.start(new Settings(Map.of(ENDPOINT, "http://127.0.0.1:" + collector.getLocalPort())), "test");

            Focus webhook = step(Focus.NONE.on("abc"));
            Focus other = step(Focus.NONE.on("CA2"));

            // The SHA-256 of "abc", as its standard gives it.
            assertThat(webhook.traceId()).isEqualTo("ba7816bf8f01cfea414140de5dae2223");
            assertThat(step(webhook).traceId()).isEqualTo(webhook.traceId());
            assertThat(step(webhook).traceparent()).isNotEqualTo(webhook.traceparent());
            assertThat(step(other.on("abc")).traceId()).isEqualTo(webhook.traceId());
            assertThat(step(Focus.NONE).traceId()).isNotIn(webhook.traceId(), other.traceId());
        }
    }

    @Test
    void aWrongSettingIsNamedAndNoKeyIsShown() {
        assertRefused(Map.of(ENDPOINT, "collector:4318"), ENDPOINT + " is not an address");
        assertRefused(
                Map.of(ENDPOINT, "http://127.0.0.1:4317", "OTEL_EXPORTER_OTLP_PROTOCOL", "grpc"),
                "OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf");
        assertRefused(
                Map.of(ENDPOINT, "http://127.0.0.1:4318", "OTEL_EXPORTER_OTLP_HEADERS", "hidden-key"),
                "otel.exporter.otlp.headers");
    }

    private static void assertRefused(Map<String, String> settings, String words) {
        assertThatThrownBy(() -> Traces.start(new Settings(settings), "test"))
                .isInstanceOf(Settings.Invalid.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("hidden-key");
    }

    private static Focus step(Focus cause) {
        return Traces.begin(Span.Kind.SERVER, "step", cause, Instant.now()).focus();
    }
}

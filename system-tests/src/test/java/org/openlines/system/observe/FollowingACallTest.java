package org.openlines.system.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.system.harness.Collector;
import org.openlines.system.harness.Collector.Received;
import org.openlines.system.harness.SystemTest;

class FollowingACallTest extends SystemTest {
    private static final Pattern NAME = Pattern.compile("(send|process) [a-z_]+|[A-Z]+ (/([a-z-]+|\\*|\\{call}))+");
    private static final Pattern ATTRIBUTE = Pattern.compile("messaging.system=kafka"
            + "|messaging.destination.name=studio.(events|state)"
            + "|http.request.method=[A-Z]+|http.response.status_code=|openlines.call_id=[^+].*");
    private static final List<List<String>> CHAINS = List.of(
            List.of(
                    "telephony-gateway POST /api/twilio/voice",
                    "call-queue-service POST /internal/calls",
                    "call-queue-service send line",
                    "dashboard process line"),
            List.of(
                    "dashboard POST /api/queue/take/{call}",
                    "call-queue-service POST /api/queue/take/{call}",
                    "call-queue-service send line",
                    "audio-router process line"),
            List.of("telephony-gateway send key_pressed", "call-queue-service process key_pressed"));

    @BeforeEach
    void needsTheHarnessesOwnStudio() {
        assumeTrue(System.getenv("OPENLINES_TEST_STUDIO") == null, "A studio that stays up has its own settings");
    }

    @Test
    void aCallIsOneTraceFromItsWebhookOnAndNoSpanIsPrivate() {
        Call call = studio.callOnAir();
        api.patch("/api/calls/" + call.sid(), "name", "Marigold");
        call.press("5");

        Wait.until(
                () -> CHAINS + " among " + chains(call),
                Wait.USUAL,
                () -> chains(call).containsAll(CHAINS));

        assertThat(spansOf(call).stream().map(each -> each.span().getTraceId()).distinct())
                .hasSize(1);
        // These are also the spans of every test that ran before.
        List<Span> all = Collector.SHARED.spans().stream().map(Received::span).toList();
        assertThat(all).allMatch(span -> span.getEventsCount() == 0);
        assertThat(all.stream().map(Span::getName).distinct()).allMatch(NAME.asMatchPredicate());
        assertThat(all.stream()
                        .flatMap(span -> span.getAttributesList().stream())
                        .map(each -> each.getKey() + "=" + each.getValue().getStringValue())
                        .distinct())
                .allMatch(ATTRIBUTE.asMatchPredicate())
                .noneMatch(text -> text.contains(call.from().substring(2)) || text.contains("Marigold"));
    }

    @Test
    void whatIsLoggedOnACallsSocketNamesTheCall() {
        Call first = studio.callOnAir();
        Call second = studio.callOnAir();

        for (Call call : List.of(first, second)) {
            call.sendRaw("not json");

            JsonNode line = Wait.value(
                    "a warning about the stream",
                    () -> gatewayLog().stream()
                            .filter(text ->
                                    text.contains("malformed") && text.contains(call.sid()) && text.endsWith("}"))
                            .map(Trees::parse)
                            .findFirst());
            assertThat(line.at("/mdc/call_id").asText()).isEqualTo(call.sid());
            assertThat(line.path("service").asText()).isEqualTo("telephony-gateway");
            assertThat(line.path("level").asText()).isEqualTo("WARN");
        }
    }

    /** Each span of the call, after its ancestors. */
    private static List<List<String>> chains(Call call) {
        Map<ByteString, Received> byId = spansOf(call).stream()
                .collect(Collectors.toMap(each -> each.span().getSpanId(), each -> each, (once, again) -> once));
        return byId.values().stream()
                .map(last -> {
                    List<String> chain = new ArrayList<>();
                    for (Received at = last; at != null; at = byId.get(at.span().getParentSpanId())) {
                        chain.add(0, at.toString());
                    }
                    return chain;
                })
                .distinct()
                .toList();
    }

    private static List<Received> spansOf(Call call) {
        return Collector.SHARED.spans().stream()
                .filter(each -> each.span().getAttributesList().stream()
                        .anyMatch(attribute ->
                                attribute.getValue().getStringValue().equals(call.sid())))
                .toList();
    }

    private List<String> gatewayLog() {
        try {
            return Files.readAllLines(studio.dataDir().resolve("logs/telephony-gateway.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.openlines.system.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.system.harness.Collector;
import org.openlines.system.harness.Collector.Received;
import org.openlines.system.harness.Studios;
import org.openlines.system.harness.SystemTest;

class FollowingACallTest extends SystemTest {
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
        assumeTrue(!Studios.attached(), "A studio that stays up has its own settings");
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
        Collector.SHARED.assertNewSpansAreNotPrivate();
        assertThat(Collector.SHARED.spans().stream().flatMap(each -> each.span().getAttributesList().stream()))
                .map(attribute -> attribute.getValue().getStringValue())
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

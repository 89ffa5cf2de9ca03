package org.openlines.agent.offair.agui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.agent.testing.RecordingBackendListener;
import org.openlines.contracts.Json;
import org.openlines.testing.Broken;
import org.openlines.testing.Limit;
import org.openlines.testing.Parsing;

class AgUiEventReaderTest {
    private static final String FINISHED = "{\"type\":\"RUN_FINISHED\"}";
    private static final String CALL =
            "{\"type\":\"TOOL_CALL_CHUNK\",\"toolCallId\":\"%d\",\"toolCallName\":\"note\",\"delta\":\"{\\\"a\\\":1}\"}";

    @Property(seed = "1", tries = 500)
    void aBrokenEventIsRefusedOrLeavesWholeToolCalls(@ForAll Random random) {
        String event = Broken.text(
                random,
                CALL.formatted(1),
                "{\"type\":\"TEXT_MESSAGE_CHUNK\",\"messageId\":\"m\",\"role\":\"assistant\",\"delta\":\"Hi\"}");
        RecordingBackendListener heard = new RecordingBackendListener();
        AgUiEventReader events = new AgUiEventReader(heard, () -> {});

        Parsing.readsOrRefuses(event, IllegalArgumentException.class, data -> events.event(null, data));
        events.event(null, FINISHED);

        assertThat(heard.end.join())
                .allMatch(call -> !call.id().isBlank()
                        && Json.read(call.arguments(), JsonNode.class).isObject());
    }

    @Test
    void oneToolCallTooManyIsIgnored() {
        int most = Limit.most("Tool calls in one answer");
        RecordingBackendListener heard = new RecordingBackendListener();
        AgUiEventReader events = new AgUiEventReader(heard, () -> {});
        IntStream.rangeClosed(0, most).forEach(id -> events.event(null, CALL.formatted(id)));
        events.event(null, FINISHED);

        assertThat(heard.end.join()).hasSize(most);
    }
}

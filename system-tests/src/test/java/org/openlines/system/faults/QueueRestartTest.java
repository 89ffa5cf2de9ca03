package org.openlines.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.FaultTest;

class QueueRestartTest extends FaultTest {
    private static final int LIMIT = 5;

    private final Agents agents = new Agents(studio);

    @Test
    void twentyCallsAgainstFiveWithTheQueueKilledMidway() {
        String agent = agents.create("Desk", "first_message", "Hello.");
        api.post("/api/lines", "max_concurrency", LIMIT);
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            calls.add(studio.awaitConnected(studio.ringAgent(agent, studio.newNumber())));
        }
        agents.assertCapacity(LIMIT, 15);

        finish(calls, 0, 6);
        long killed = studio.kill("call-queue-service");
        calls.get(6).hangUp();
        calls.get(7).hangUp();
        studio.awaitReturn("call-queue-service", killed);
        studio.awaitState(calls.get(12).sid(), "with_agent");
        agents.assertCapacity(LIMIT, 7);
        assertThat(api.post("/process-queue").path("connected").asInt()).isZero();
        finish(calls, 8, 20);
        agents.assertCapacity(0, 0);

        Set<String> withAgent = new HashSet<>();
        Set<String> served = new LinkedHashSet<>();
        for (JsonNode line : events.seen("line")) {
            String sid = line.path("call_sid").asText();
            if (line.path("state").asText().equals("with_agent")) {
                withAgent.add(sid);
                served.add(sid);
            } else {
                withAgent.remove(sid);
            }
            assertThat(withAgent).hasSizeLessThanOrEqualTo(LIMIT);
        }
        assertThat(served)
                .containsExactlyElementsOf(calls.stream().map(Call::sid).toList());
    }

    private void finish(List<Call> calls, int from, int to) {
        for (Call call : calls.subList(from, to)) {
            studio.awaitState(call.sid(), "with_agent");
            call.hangUp();
            studio.awaitState(call.sid(), "ended");
        }
    }
}

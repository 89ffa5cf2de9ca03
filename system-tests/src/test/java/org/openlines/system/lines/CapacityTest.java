package org.openlines.system.lines;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;

class CapacityTest extends LinesTest {
    private static final int LIMIT = 5;

    @Test
    void twentyCallsAgainstFiveWithTheQueueKilledMidway() {
        answerWith("name", "Desk", "system_prompt", "Be brief.", "first_message", "Hello.");
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            calls.add(studio.call());
        }
        assertCapacity(LIMIT, 15);

        finish(calls, 0, 6);
        long killed = studio.kill("call-queue-service");
        calls.get(6).hangUp();
        calls.get(7).hangUp();
        studio.awaitReturn("call-queue-service", killed);
        studio.awaitState(calls.get(12).sid(), "with_agent");
        assertCapacity(LIMIT, 7);
        assertThat(api.post("/process-queue").path("connected").asInt()).isZero();
        finish(calls, 8, 20);
        assertCapacity(0, 0);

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

    @Test
    void anAgentHostedElsewhereIsUnderTheSameLimit() {
        String address = "sip:assistant@pbx.example";
        answerWith("name", "Elsewhere", "address", address);
        api.post("/api/lines", "max_concurrency", 1);
        Call first = studio.call();
        Call second = studio.call();

        Call assistant = studio.awaitCallTo(address);
        assistant.hum(TONE_A);
        first.hum(TONE_B);
        first.heard().awaitTone(TONE_A);
        assistant.heard().awaitTone(TONE_B);
        assertCapacity(1, 1);

        assistant.hangUp();
        first.awaitEnded();
        studio.awaitState(second.sid(), "with_agent");
    }

    @Test
    void anAgentsCallIsRecordedWithEachSideOnItsOwnChannel() {
        answerWith("name", "Desk", "system_prompt", "Be brief.", "first_message", "Hello there.");
        Call call = studio.call();
        events.await("speech_played", played -> played.path("leg").asText().equals(call.sid()));
        call.sayAndWait(Sound.tone(TONE_C, ofSeconds(1)).then(Sound.silence(ofSeconds(1))));

        ByteBuffer wav = ByteBuffer.wrap(api.send("GET", "/api/calls/" + call.sid() + "/recording")
                        .ok()
                        .bytes())
                .order(ByteOrder.LITTLE_ENDIAN);

        assertThat(channel(wav, 0).peakLevel(TONE_C)).isGreaterThan(Sound.TONE_DB - 3);
        assertThat(channel(wav, 1).loudness()).isGreaterThan(Sound.AUDIBLE_DB);
        assertThat(channel(wav, 1).peakLevel(TONE_C)).isLessThan(Sound.TONE_DB - 10);
    }

    private static Sound channel(ByteBuffer stereoWav, int channel) {
        short[] samples = new short[stereoWav.getInt(40) / 4];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = stereoWav.getShort(44 + 4 * i + 2 * channel);
        }
        return new Sound(samples, stereoWav.getInt(24));
    }

    private void answerWith(Object... agent) {
        String id = api.post("/api/agents", agent).path("id").asText();
        studio.undoLater(() -> api.send("DELETE", "/api/agents/" + id));
        studio.undoLater(() -> api.post("/api/lines", "mode", "show"));
        api.post("/api/lines", "mode", "agent", "agent_id", id);
    }

    private void finish(List<Call> calls, int from, int to) {
        for (Call call : calls.subList(from, to)) {
            studio.awaitState(call.sid(), "with_agent");
            call.hangUp();
            studio.awaitState(call.sid(), "ended");
        }
    }

    private void assertCapacity(int active, int waiting) {
        JsonNode health = studio.anonymous().get("/health");
        assertThat(List.of(
                        health.path("activeCalls").asInt(),
                        health.path("callsInQueue").asInt()))
                .containsExactly(active, waiting);
    }
}

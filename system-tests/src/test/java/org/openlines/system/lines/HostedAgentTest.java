package org.openlines.system.lines;

import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.SystemTest;

class HostedAgentTest extends SystemTest {

    @Test
    void anAgentHostedElsewhereIsUnderTheSameLimit() {
        String address = "sip:assistant@pbx.example";
        Agents agents = new Agents(studio);
        String agent = agents.create("Elsewhere", "address", address);
        api.post("/api/lines", "max_concurrency", 1);
        Call first = agents.ring(agent);
        Call second = studio.awaitConnected(studio.ringAgent(agent, studio.newNumber()));

        Call assistant = studio.awaitCallTo(address);
        assistant.hum(TONE_A);
        first.hum(TONE_B);
        first.heard().awaitTone(TONE_A);
        assistant.heard().awaitTone(TONE_B);
        agents.assertCapacity(1, 1);

        assistant.hangUp();
        first.awaitEnded();
        studio.awaitState(second.sid(), "with_agent");
    }
}

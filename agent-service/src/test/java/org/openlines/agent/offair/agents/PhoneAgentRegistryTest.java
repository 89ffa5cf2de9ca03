package org.openlines.agent.offair.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.service.Problem;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Limit;

class PhoneAgentRegistryTest {
    @Test
    void oneAgentTooManyIsRefusedThoughTheOthersMayChange() {
        int most = Limit.most("Agents");
        Map<String, PhoneAgent> stored = new HashMap<>();
        FakePublisher bus = new FakePublisher();
        PhoneAgentRegistry agents = new PhoneAgentRegistry(
                List.of(), agent -> stored.put(agent.id(), agent), stored::remove, bus, bus.state);
        for (int i = 0; i < most; i++) {
            save(agents, "agent-" + i, "Ann");
        }

        assertThatThrownBy(() -> save(agents, "more", "Bob"))
                .isInstanceOfSatisfying(
                        Problem.class, refusal -> assertThat(refusal.status()).isEqualTo(409));
        save(agents, "agent-0", "Renamed");
        assertThat(stored).hasSize(most).doesNotContainKey("more");
        assertThat(agents.get("agent-0").name()).isEqualTo("Renamed");

        agents.delete("agent-0");
        save(agents, "more", "Bob");
        assertThat(stored).hasSize(most).containsKey("more");
    }

    private static void save(PhoneAgentRegistry agents, String id, String name) {
        PhoneAgentForm form =
                Json.MAPPER.convertValue(Map.of("name", name, "system_prompt", "Help."), PhoneAgentForm.class);
        agents.save(() -> form.checked(id, false));
    }
}

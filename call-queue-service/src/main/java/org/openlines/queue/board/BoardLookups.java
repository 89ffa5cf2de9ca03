package org.openlines.queue.board;

import java.util.Optional;
import java.util.Set;
import org.openlines.contracts.AgentState;
import org.openlines.queue.call.Call;

/** What decisions need to know beyond the board. Every answer comes from memory. */
public interface BoardLookups {
    Set<String> CARRIERS_THAT_SPEAK = Set.of("twilio", "simulator");

    Optional<AgentState.AgentListed> agent(String id);

    /** @param number or, for a browser, what {@link #browserKey} makes of its id */
    boolean blocked(String number);

    static String browserKey(String browserId) {
        return "browser:" + browserId;
    }

    boolean doNotCall(String number);

    /** Whether the call's agent leaves speech to the carrier, and this call's carrier can do that. */
    default boolean carrierSpeaksFor(Call call) {
        String agentId = call.agent().id();
        return agentId != null
                && CARRIERS_THAT_SPEAK.contains(call.identity().carrier())
                && agent(agentId)
                        .filter(agent -> agent.address() == null && agent.speech() != AgentState.Speech.STUDIO)
                        .isPresent();
    }
}

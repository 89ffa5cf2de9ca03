package org.openlines.queue.board;

import java.util.Optional;
import org.openlines.contracts.AgentState;

/** What decisions need to know beyond the board. Every answer comes from memory. */
public interface Surroundings {
    Optional<AgentState.AgentListed> agent(String id);

    boolean blocked(String number);

    boolean doNotCall(String number);
}

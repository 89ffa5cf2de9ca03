package org.openlines.queue.board;

import java.util.Optional;
import org.openlines.contracts.AgentState;

/** What decisions need to know beyond the board. Every answer comes from memory. */
public interface Surroundings {
    Optional<AgentState.AgentListed> agent(String id);

    /** @param number or, for a browser, what {@link #browserKey} makes of its id */
    boolean blocked(String number);

    static String browserKey(String browserId) {
        return "browser:" + browserId;
    }

    boolean doNotCall(String number);
}

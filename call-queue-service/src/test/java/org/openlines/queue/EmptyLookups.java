package org.openlines.queue;

import java.util.Optional;
import org.openlines.contracts.AgentState;
import org.openlines.queue.board.BoardLookups;

/** No agents, and no number on any list. */
public final class EmptyLookups implements BoardLookups {
    @Override
    public Optional<AgentState.AgentListed> agent(String id) {
        return Optional.empty();
    }

    @Override
    public boolean blocked(String number) {
        return false;
    }

    @Override
    public boolean doNotCall(String number) {
        return false;
    }
}

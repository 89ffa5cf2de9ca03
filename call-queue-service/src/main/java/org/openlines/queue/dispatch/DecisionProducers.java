package org.openlines.queue.dispatch;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.StateView;
import org.openlines.queue.blocklist.NumberLists;
import org.openlines.queue.board.BoardLookups;
import org.openlines.queue.store.BoardStore;

/** Gives the store what its decisions need from the features, which it may not depend on. */
@Singleton
class DecisionProducers {
    @Produces
    @Singleton
    BoardStore.Settlement settlement() {
        return DecisionDispatcher::settle;
    }

    @Produces
    @Singleton
    BoardLookups lookups(StateView state, NumberLists lists) {
        return new BoardLookups() {
            @Override
            public Optional<AgentState.AgentListed> agent(String id) {
                return state.get(AgentState.AgentListed.keyOf(id), AgentState.AgentListed.class);
            }

            @Override
            public boolean blocked(String number) {
                return lists.has(NumberLists.Kind.BLOCKED, number);
            }

            @Override
            public boolean doNotCall(String number) {
                return lists.has(NumberLists.Kind.DO_NOT_CALL, number);
            }
        };
    }
}

package org.openlines.agent.calls;

import java.util.Optional;
import org.openlines.agent.conversation.Cue;
import org.openlines.contracts.Turn;

/** One stretch of a call with an agent: the check of who answered, the menu, or the talk itself. */
interface Phase {
    void begin();

    default Optional<Cue> guess(Turn likely) {
        return Optional.empty();
    }

    void answer(String words);

    default void key(String digit) {}

    /** The caller has said nothing for the agent's idle time. */
    void silence();

    /** While true, the caller is waiting for the agent and not the other way round. */
    default boolean working() {
        return false;
    }
}

package org.openlines.agent.offair.calls;

import java.util.Optional;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.contracts.Turn;

/** A phase of a call with an agent: the code check, the menu, or free talk. */
interface AgentCallPhase {
    void begin();

    default Optional<SpeechCue> guess(Turn likely) {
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

package org.openlines.agent.offair.sessions;

import org.openlines.agent.common.conversation.Conversation;
import org.openlines.contracts.Line;

/** An AI alone on a call with one person. */
public interface OffAirSession {
    Conversation conversation();

    void begin();

    /** The line changed, and still belongs to this session. */
    default void update(Line line) {}

    default void key(String digit) {}

    /** @param line as it stands now that it is no longer this session's */
    void end(Line line);
}

package org.openlines.agent.common.conversation;

import java.util.List;
import java.util.Optional;
import org.openlines.contracts.Turn;

/** The AI side of a {@link Conversation}: the personas on air, the screener, or an agent. It decides what to say. */
public interface ConversationParty {
    /** A speculative reply: the answer that this turn would get if it ended now. It may be thrown away, so change nothing. */
    Optional<SpeechCue> guess(Turn likely);

    /** A person's turn, to be remembered. Turns and {@link #said} come in the order in which they were heard. */
    void heard(Turn turn);

    /** Nobody is talking after these turns, and no speculative or queued reply answers them. */
    void answer(List<Turn> turns);

    void said(SpeechResult said);

    /** A false alarm: sound was detected as speech, but held no words. */
    default void noise() {}

    /** Somebody may have begun or stopped talking. */
    void floorChanged();
}

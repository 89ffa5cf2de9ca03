package org.openlines.agent.common.conversation;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Turn;

/**
 * The result of a {@link SpeechCue}.
 *
 * @param text only the words that were really played
 * @param calls empty unless it was heard to its end
 */
public record SpeechResult(
        AiSpeaker speaker, String id, String text, Ending ending, List<ToolCall> calls, Instant start, Instant end) {
    public enum Ending {
        WHOLE,
        CUT_OFF,
        /** Every model failed before the text was complete. */
        NO_WORDS,
        /** Speech synthesis or playback failed. */
        NO_SOUND
    }

    /** @param showId absent off air */
    public Turn toTurn(@Nullable String showId) {
        return new Turn(id, speaker.leg(), speaker.role(), text, start, end, showId);
    }
}

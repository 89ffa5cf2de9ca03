package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;

/** The automated dialogue that the studio is having with the caller. An ended call keeps its last one. */
public sealed interface CallDialogue {
    /** The id of the announcement whose end moves the dialogue on. */
    default @Nullable String awaited() {
        return null;
    }

    record None() implements CallDialogue {}

    /** A phone host is typing their PIN. */
    record EnteringPin(String digits, int wrongTries) implements CallDialogue {}

    /** Voicemail or a callback is being offered. */
    record Offering(@Nullable String awaited) implements CallDialogue {}

    /** The caller is leaving a message. */
    record Recording() implements CallDialogue {}

    /** The call ends when the announcement does. */
    record SayingGoodbye(@Nullable String awaited) implements CallDialogue {}
}

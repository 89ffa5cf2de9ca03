package org.openlines.agent.common.conversation;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Something for an AI to say once nobody else is talking.
 *
 * @param firm whether it cannot be interrupted, given the tools called so far
 * @param written gets all the words as soon as they are known or no more will come, which is before they are heard
 * @param then runs after the party has been given the result
 */
public record SpeechCue(
        AiSpeaker speaker,
        ReplySource source,
        Predicate<List<ToolCall>> firm,
        Consumer<String> written,
        Consumer<SpeechResult> then) {
    public static SpeechCue of(AiSpeaker speaker, ReplySource source) {
        return new SpeechCue(speaker, source, calls -> false, words -> {}, said -> {});
    }

    public static SpeechCue words(AiSpeaker speaker, String words) {
        return of(speaker, ReplySource.of(words));
    }

    public SpeechCue firmly() {
        return firmWhen(calls -> true);
    }

    public SpeechCue firmWhen(Predicate<List<ToolCall>> test) {
        return new SpeechCue(speaker, source, test, written, then);
    }

    public SpeechCue whenWritten(Consumer<String> action) {
        return new SpeechCue(speaker, source, firm, action, then);
    }

    public SpeechCue andThen(Consumer<SpeechResult> action) {
        return new SpeechCue(speaker, source, firm, written, action);
    }
}

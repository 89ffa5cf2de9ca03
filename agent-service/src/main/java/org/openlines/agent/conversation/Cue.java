package org.openlines.agent.conversation;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Something for an AI to say once the floor is free.
 *
 * @param firm given the tools called so far, whether it is spoken to its end whoever talks over it
 * @param written gets all the words as soon as they are known or no more will come, which is before they are heard
 * @param then runs after the party has been told what came of it
 */
public record Cue(
        Speaker speaker, Source source, Predicate<List<ToolCall>> firm, Consumer<String> written, Consumer<Said> then) {
    public static Cue of(Speaker speaker, Source source) {
        return new Cue(speaker, source, calls -> false, words -> {}, said -> {});
    }

    public static Cue words(Speaker speaker, String words) {
        return of(speaker, Source.of(words));
    }

    public Cue firmly() {
        return firmWhen(calls -> true);
    }

    public Cue firmWhen(Predicate<List<ToolCall>> test) {
        return new Cue(speaker, source, test, written, then);
    }

    public Cue whenWritten(Consumer<String> action) {
        return new Cue(speaker, source, firm, action, then);
    }

    public Cue andThen(Consumer<Said> action) {
        return new Cue(speaker, source, firm, written, action);
    }
}

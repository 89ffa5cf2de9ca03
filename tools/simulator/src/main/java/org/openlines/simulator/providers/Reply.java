package org.openlines.simulator.providers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.openlines.simulator.Trees;

/**
 * What the model stand-in answers.
 *
 * @param delay before the first token
 * @param pace between tokens, which are words
 * @param breaksOff the stream ends in an error after the text
 */
public record Reply(int status, String text, List<ToolCall> calls, Duration delay, Duration pace, boolean breaksOff) {
    public record ToolCall(String name, String arguments) {}

    public static Reply say(String text) {
        return new Reply(200, text, List.of(), Duration.ZERO, Duration.ofMillis(5), false);
    }

    /** @param arguments names and values in turn */
    public static Reply tool(String name, Object... arguments) {
        return say("").andTool(name, arguments);
    }

    public static Reply error(int status) {
        return new Reply(status, "", List.of(), Duration.ZERO, Duration.ZERO, false);
    }

    public Reply andTool(String name, Object... arguments) {
        List<ToolCall> more = new ArrayList<>(calls);
        more.add(new ToolCall(name, Trees.object(arguments).toString()));
        return new Reply(status, text, more, delay, pace, breaksOff);
    }

    public Reply after(Duration firstToken) {
        return new Reply(status, text, calls, firstToken, pace, breaksOff);
    }

    public Reply paced(Duration perToken) {
        return new Reply(status, text, calls, delay, perToken, breaksOff);
    }

    public Reply thenBreakOff() {
        return new Reply(status, text, calls, delay, pace, true);
    }
}

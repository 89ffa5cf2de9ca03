package org.openlines.agent.common.models;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;

/** A language model, for use on the loop. */
public interface LanguageModel {
    /** Whether there is one to ask at all. */
    boolean available();

    Cancellable stream(LlmRequest ask, ReplySource.Listener listener);

    /** Gives the whole text without its reasoning, or nothing if no model answered. */
    default Cancellable complete(LlmRequest ask, Consumer<Optional<String>> then) {
        StringBuilder text = new StringBuilder();
        return stream(ask, new ReplySource.Listener() {
            @Override
            public void text(String more) {
                text.append(more);
            }

            @Override
            public String rewind() {
                text.setLength(0);
                return "";
            }

            @Override
            public void done(List<ToolCall> calls) {
                String answer = text.toString()
                        .replaceAll("(?is)<(think|thinking|reasoning)>.*?(</\\1>|$)", "")
                        .strip();
                then.accept(Optional.of(answer).filter(words -> !words.isEmpty()));
            }

            @Override
            public void failed() {
                then.accept(Optional.empty());
            }
        });
    }

    /** Asks for one JSON object, and finds it among whatever else is written. Its fields are read like arguments. */
    default Cancellable completeJson(LlmRequest ask, Consumer<ToolCall> then) {
        return complete(ask, answer -> {
            String text = answer.orElse("");
            int open = text.indexOf('{');
            int close = text.lastIndexOf('}');
            then.accept(new ToolCall("", "", open >= 0 && close > open ? text.substring(open, close + 1) : "{}"));
        });
    }
}

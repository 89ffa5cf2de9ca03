package org.openlines.agent.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmRequest;

/** Answers by the newest rule that matches, after {@link #FIRST_TOKEN_MS}. */
public final class ScriptedModel implements LanguageModel {
    public static final int FIRST_TOKEN_MS = 200;

    private record Rule(String sign, String text, List<ToolCall> calls) {}

    public final List<LlmRequest> asked = new ArrayList<>();
    public boolean present = true;
    public boolean failing;
    private final VirtualLoop loop;
    private final List<Rule> rules = new ArrayList<>(List.of(new Rule("", "Fair enough.", List.of())));

    public ScriptedModel(VirtualLoop loop) {
        this.loop = loop;
    }

    public static ToolCall tool(String name, String arguments) {
        return ToolCall.tidied(null, name, arguments.replace('\'', '"'));
    }

    /** @param sign is looked for in the system prompt and the last entry */
    public void when(String sign, String text, ToolCall... calls) {
        rules.add(0, new Rule(sign, text, List.of(calls)));
    }

    public LlmRequest last() {
        return asked.get(asked.size() - 1);
    }

    @Override
    public boolean available() {
        return present;
    }

    @Override
    public Cancellable stream(LlmRequest ask, ReplySource.Listener listener) {
        asked.add(ask);
        List<HistoryEntry> entries = ask.alternating();
        String seen = ask.system() + entries.get(entries.size() - 1);
        Rule rule = rules.stream()
                .filter(one -> seen.contains(one.sign()))
                .findFirst()
                .orElseThrow();
        return loop.after(Duration.ofMillis(FIRST_TOKEN_MS), () -> {
            if (failing || !present) {
                listener.failed();
            } else {
                listener.text(rule.text());
                listener.done(rule.calls());
            }
        });
    }
}

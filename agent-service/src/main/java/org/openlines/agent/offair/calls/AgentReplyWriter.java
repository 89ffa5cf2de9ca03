package org.openlines.agent.offair.calls;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.offair.agents.AgentTool;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.contracts.Turn;

/** Builds an agent's prompt from the call so far, and asks its model for the next reply. */
final class AgentReplyWriter {
    private static final int HISTORY_CHARACTERS = 8_000;

    private final AgentLeg leg;
    private final AgentCallHistory history;
    private final LanguageModel model;

    AgentReplyWriter(AgentLeg leg, AgentCallHistory history, LanguageModel model) {
        this.leg = leg;
        this.history = history;
        this.model = model;
    }

    boolean available() {
        return model.available();
    }

    /**
     * The prompt is built when the reply starts, so it holds all that was said until then.
     *
     * @param likely a turn that has not ended yet
     */
    ReplySource reply(@Nullable Turn likely) {
        return listener -> model.stream(ask(likely), listener);
    }

    private LlmRequest ask(@Nullable Turn likely) {
        List<HistoryEntry> entries = likely == null
                ? history.entries()
                : HistoryEntry.append(history.entries(), HistoryEntry.heard(likely.text()));
        return LlmRequest.reply(
                leg.sid(),
                leg.agent().modelChoice(),
                system(),
                leg.agent().brain() == PhoneAgent.Brain.AG_UI
                        ? entries
                        : HistoryEntry.newest(entries, HISTORY_CHARACTERS),
                leg.agent().usableTools().stream().map(AgentTool::spec).toList());
    }

    private String system() {
        PhoneAgent agent = leg.agent();
        StringBuilder text = new StringBuilder(agent.systemPrompt())
                .append("\n\nYou are %s, an AI assistant on a phone call for %s, and you say so if asked."
                        .formatted(agent.name(), agent.principal()))
                .append(" Keep each turn to a sentence or two. ")
                .append(LlmRequest.SPOKEN);
        if (agent.tools().contains(AgentTool.TRANSFER)) {
            text.append("\nContacts: ")
                    .append(agent.contacts().stream()
                            .map(PhoneAgent.Contact::name)
                            .collect(Collectors.joining(", ")));
        }
        leg.job()
                .filter(job -> !job.task().isEmpty())
                .ifPresent(job -> text.append("\nYou placed this call. Your task: ")
                        .append(job.task())
                        .append(job.context() == null ? "" : "\nContext: " + job.context()));
        history.instructions()
                .forEach(instruction -> text.append("\nNew during this call: ").append(instruction));
        return text.toString().strip();
    }
}

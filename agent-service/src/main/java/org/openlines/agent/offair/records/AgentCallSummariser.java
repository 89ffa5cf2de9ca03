package org.openlines.agent.offair.records;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.CallSummaryPrompt;
import org.openlines.agent.common.models.LanguageModel;

/** Stores the outcome and the summary of a call with an agent. Confined to the loop. */
public final class AgentCallSummariser {
    private final LanguageModel model;
    private final AgentCallStore callStore;
    private final ConversationLoop loop;

    public AgentCallSummariser(LanguageModel model, AgentCallStore callStore, ConversationLoop loop) {
        this.model = model;
        this.callStore = callStore;
        this.loop = loop;
    }

    /**
     * Stores the outcome now, and the summary once the last words have been transcribed.
     *
     * @param call is asked again for the summary
     */
    public void close(Supplier<AgentCallRecord> call, AgentCallOutcome outcome) {
        Instant at = loop.instant();
        callStore.save(call.get().closed(at, outcome, null));
        loop.after(CallSummaryPrompt.SETTLE, () -> summarise(call.get(), at, outcome));
    }

    /** For a call that a restart left without a summary, and perhaps without an outcome. */
    public void closeAsStored(AgentCallRecord call) {
        summarise(
                call,
                Objects.requireNonNullElse(call.endedAt(), loop.instant()),
                Objects.requireNonNullElse(call.outcome(), AgentCallOutcome.CALLER_HUNG_UP));
    }

    private void summarise(AgentCallRecord call, Instant at, AgentCallOutcome outcome) {
        List<AgentCallRecord.Spoken> transcript = call.transcript();
        String own = transcript.stream()
                .filter(spoken -> spoken.role().equals("caller"))
                .map(AgentCallRecord.Spoken::text)
                .collect(Collectors.joining(" "));
        if (own.isEmpty()) {
            callStore.save(call.closed(at, outcome, "No words of the caller's were kept."));
            return;
        }
        CallSummaryPrompt.summarise(
                model,
                call.id(),
                transcript.stream()
                        .map(spoken -> spoken.role() + ": " + spoken.text())
                        .toList(),
                call.caller() + " said: " + own,
                summary -> callStore.save(call.closed(at, outcome, summary)));
    }
}

package org.openlines.agent.offair.calls;

import org.openlines.agent.offair.records.AgentCallOutcome;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.agents.AgentTool;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.Turn;

/** The agent talks freely, and uses its tools. */
final class FreeTalkPhase implements AgentCallPhase {
    static final String FILLER = "One moment, please.";
    static final String STILL_WORKING = "Thanks for waiting. I'm still on it.";
    static final String TO_THE_SHOW = "I'm putting you in the queue for the show.";

    private static final Duration SLOW = Duration.ofMillis(900);
    private static final Duration REASSURE_EVERY = Duration.ofSeconds(25);
    private static final int MOST_ROUNDS = 6;
    private static final int IDLE_PROMPTS = 2;
    private static final int HISTORY_CHARACTERS = 8_000;

    private final AgentCall call;
    private final LanguageModel brain;
    private final AgentToolbox toolbox;
    private final ResettableTimer filler;
    private boolean working;
    private int rounds;
    private int silences;

    FreeTalkPhase(AgentCall call, LanguageModel brain) {
        this.call = call;
        this.brain = brain;
        toolbox = new AgentToolbox(call);
        filler = new ResettableTimer(call.office.loop());
    }

    /** Also when the owner has given a new instruction. */
    @Override
    public void begin() {
        if (!working) {
            call.conversation().withdraw(call.sid());
            call.conversation().say(reply(null));
        }
    }

    /** A backend may act on what it is sent, so it gets nothing that is not certain. */
    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return working || call.agent.brain() == PhoneAgent.Brain.AG_UI ? Optional.empty() : Optional.of(reply(likely));
    }

    @Override
    public void answer(String words) {
        if (working) {
            call.say(STILL_WORKING);
        } else {
            call.conversation().say(reply(null));
        }
    }

    @Override
    public void key(String digit) {
        call.add(HistoryEntry.heard("(presses " + digit + ")"));
        if (!working) {
            // More keys usually follow.
            filler.set(Duration.ofSeconds(2), this::begin);
        }
    }

    void callerSpoke() {
        silences = 0;
        rounds = 0;
    }

    @Override
    public void silence() {
        if (++silences > IDLE_PROMPTS) {
            call.hangUp(AgentCallOutcome.IDLE, "I can't hear you, so I'll hang up now. Goodbye.");
        } else {
            call.say(call.agent.idlePrompt());
        }
    }

    @Override
    public boolean working() {
        return working;
    }

    private SpeechCue reply(@Nullable Turn likely) {
        return SpeechCue.of(call.speaker, listener -> brain.stream(ask(likely), listener))
                .firmWhen(calls -> allowed(AgentTool.HANG_UP, calls) || allowed(AgentTool.JOIN_SHOW_QUEUE, calls))
                .andThen(this::replied);
    }

    private LlmRequest ask(@Nullable Turn likely) {
        List<HistoryEntry> history =
                likely == null ? call.history() : HistoryEntry.append(call.history(), HistoryEntry.heard(likely.text()));
        return LlmRequest.reply(
                call.sid(),
                call.choice(),
                system(),
                call.agent.brain() == PhoneAgent.Brain.AG_UI ? history : HistoryEntry.newest(history, HISTORY_CHARACTERS),
                call.agent.usableTools().stream().map(AgentTool::spec).toList());
    }

    private String system() {
        PhoneAgent agent = call.agent;
        StringBuilder text = new StringBuilder(agent.systemPrompt())
                .append("\n\nYou are %s, an AI assistant on a phone call for %s, and you say so if asked."
                        .formatted(agent.name(), agent.principal()))
                .append(" Keep each turn to a sentence or two. ")
                .append(LlmRequest.SPOKEN);
        if (agent.tools().contains(AgentTool.TRANSFER)) {
            text.append("\nContacts: ")
                    .append(agent.contacts().stream().map(PhoneAgent.Contact::name).collect(Collectors.joining(", ")));
        }
        call.job()
                .filter(job -> !job.task().isEmpty())
                .ifPresent(job -> text.append("\nYou placed this call. Your task: ")
                        .append(job.task())
                        .append(job.context() == null ? "" : "\nContext: " + job.context()));
        call.instructions()
                .forEach(instruction -> text.append("\nNew during this call: ").append(instruction));
        return text.toString().strip();
    }

    private void replied(SpeechResult said) {
        if (call.over() || said.ending() == SpeechResult.Ending.CUT_OFF || said.ending() == SpeechResult.Ending.NO_SOUND) {
            return;
        }
        if (said.ending() == SpeechResult.Ending.NO_WORDS || (!said.calls().isEmpty() && ++rounds > MOST_ROUNDS)) {
            call.giveUp("Sorry, I'm having trouble.");
        } else if (!said.calls().isEmpty()) {
            run(said);
        } else if (ConversationText.containAny(said.text(), call.agent.endPhrases())) {
            call.hangUp(AgentCallOutcome.COMPLETED, "");
        }
    }

    private void run(SpeechResult said) {
        working = true;
        filler.set(
                said.text().isEmpty() ? SLOW : REASSURE_EVERY,
                () -> fill(said.text().isEmpty() ? FILLER : STILL_WORKING));
        List<CompletableFuture<HistoryEntry.Used>> results = said.calls().stream()
                .map(tool -> toolbox.run(tool).thenApply(result -> new HistoryEntry.Used(tool, result)))
                .toList();
        var unused = CompletableFuture.allOf(results.toArray(CompletableFuture[]::new))
                .thenRunAsync(
                        () -> ran(
                                said,
                                results.stream().map(CompletableFuture::join).toList()),
                        call.office.loop());
    }

    private void fill(String words) {
        if (call.conversation().quiet()) {
            call.say(words);
        }
        if (!call.over()) {
            filler.set(REASSURE_EVERY, () -> fill(STILL_WORKING));
        }
    }

    private void ran(SpeechResult said, List<HistoryEntry.Used> outcomes) {
        filler.clear();
        working = false;
        call.used(outcomes);
        boolean silent = said.text().isEmpty();
        if (allowed(AgentTool.JOIN_SHOW_QUEUE, said.calls())) {
            ToolCall join = said.calls().stream()
                    .filter(tool -> AgentTool.JOIN_SHOW_QUEUE.among(List.of(tool)))
                    .findFirst()
                    .orElseThrow();
            call.leave(
                    AgentCallOutcome.QUEUED_FOR_SHOW,
                    silent ? TO_THE_SHOW : "",
                    new LineRequests.Move(
                            LineRequests.Destination.SHOW_QUEUE,
                            join.argument("name", 80).orElse(null),
                            join.argument("topic", 300).orElse(null)));
        } else if (allowed(AgentTool.HANG_UP, said.calls())) {
            call.hangUp(AgentCallOutcome.COMPLETED, silent ? AgentCall.GOODBYE : "");
        } else if (said.calls().size() == 1 && allowed(AgentTool.PRESS_KEYS, said.calls())) {
            // It is the other side's menu that speaks next.
            call.floorChanged();
        } else if (!call.over()) {
            begin();
        }
    }

    private boolean allowed(AgentTool tool, List<ToolCall> calls) {
        return tool.among(calls) && call.agent.usableTools().contains(tool);
    }
}

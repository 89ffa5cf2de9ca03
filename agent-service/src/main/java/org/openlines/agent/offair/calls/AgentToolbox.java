package org.openlines.agent.offair.calls;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.offair.agents.AgentTool;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.offair.records.AgentCallStore;
import org.openlines.agent.offair.records.AgentNote;
import org.openlines.contracts.CallCommand;
import org.openlines.messaging.Publisher;

/** Runs the tools that one call's agent was given, and only ever on that call. A failure is a result like any other. */
final class AgentToolbox {
    private static final int LONGEST = 2_000;
    private static final int MOST_NOTES = 20;
    private static final int RECALLED = 5;

    private final AgentLeg leg;
    private final AgentCallOutcomeTracker outcome;
    private final AgentCallTransfer transfer;
    private final OwnerQuestions questions;
    private final AgentCallStore callStore;
    private final Publisher publisher;
    private final InstantSource clock;
    private int notes;

    AgentToolbox(
            AgentLeg leg,
            AgentCallOutcomeTracker outcome,
            AgentCallTransfer transfer,
            OwnerQuestions questions,
            AgentCallStore callStore,
            Publisher publisher,
            InstantSource clock) {
        this.leg = leg;
        this.outcome = outcome;
        this.transfer = transfer;
        this.questions = questions;
        this.callStore = callStore;
        this.publisher = publisher;
        this.clock = clock;
    }

    CompletableFuture<String> run(ToolCall request) {
        return leg.agent().usableTools().stream()
                .filter(tool -> tool.spec().name().equals(request.name()))
                .findFirst()
                .map(tool -> missing(tool, request).orElseGet(() -> run(tool, request)))
                .orElseGet(() -> result("There is no such tool."))
                .exceptionally(failure -> "That did not work just now.");
    }

    /** Stops waiting for the owner's answers. */
    void callEnded() {
        questions.callEnded(leg.sid());
    }

    private static Optional<CompletableFuture<String>> missing(AgentTool tool, ToolCall request) {
        return tool.spec().parameters().stream()
                .filter(parameter -> parameter.required()
                        && request.argument(parameter.name(), LONGEST).isEmpty())
                .findFirst()
                .map(parameter -> result("Not done: " + parameter.name() + " is required."));
    }

    private CompletableFuture<String> run(AgentTool tool, ToolCall request) {
        return switch (tool) {
            // These two end the agent's part in the call, so FreeTalkPhase carries them out after the other tools.
            case HANG_UP, JOIN_SHOW_QUEUE -> result("Done.");
            case TRANSFER -> transfer(text(request, "to"), ConversationText.line(text(request, "briefing"), 400));
            case TAKE_MESSAGE -> result(takeMessage(request));
            case PRESS_KEYS -> result(press(text(request, "digits").replaceAll("[ ,-]", "")));
            case STORE_CONVERSATION -> result(store(text(request, "notes")));
            case RECALL_CONVERSATION -> recall();
            case ASK_OWNER -> ask(ConversationText.line(text(request, "question"), 500));
        };
    }

    private CompletableFuture<String> transfer(String to, String briefing) {
        return leg.agent()
                .contact(to)
                .map(contact -> transfer.to(contact, briefing)
                        .thenApply(joined -> joined
                                ? "They are talking now."
                                : contact.name() + " could not take the call. Offer to take a message."))
                .orElseGet(() -> result("Not done: that is not one of the contacts."));
    }

    private String takeMessage(ToolCall request) {
        if (++notes > MOST_NOTES) {
            return "Not done: this call has left too many.";
        }
        String caller = request.argument("name", 80).orElse(leg.line().card().name());
        callStore.leaveMessage(note(caller, text(request, "message")));
        outcome.tookMessage();
        return "The message is saved.";
    }

    private String press(String digits) {
        if (!digits.matches("[0-9*#w]{1,32}")) {
            return "Not done: digits must be 1 to 32 of 0-9, *, # and w.";
        }
        publisher.publish(new CallCommand.PressKeys(leg.sid(), digits));
        return "Pressed.";
    }

    private String store(String text) {
        if (leg.line().card().personId() == null || !leg.line().path().kept() || ++notes > MOST_NOTES) {
            return "Not done: nothing can be kept for this caller.";
        }
        callStore.remember(note(leg.line().card().name(), text));
        return "Stored.";
    }

    private CompletableFuture<String> recall() {
        String personId = leg.line().card().personId();
        CompletableFuture<List<AgentNote>> memories =
                personId == null ? CompletableFuture.completedFuture(List.of()) : callStore.memoriesOf(personId);
        return memories.thenApply(all -> all.stream()
                .filter(memory -> memory.agentId().equals(leg.agent().id()))
                .limit(RECALLED)
                .map(memory -> memory.leftAt().toString().substring(0, 10) + ": " + memory.text())
                .reduce((newer, older) -> newer + "\n" + older)
                .orElse("There are no notes on this caller."));
    }

    private CompletableFuture<String> ask(String question) {
        if (++notes > MOST_NOTES) {
            return result("Not done: this call has asked too many.");
        }
        return questions
                .ask(leg.agent(), leg.sid(), question)
                .thenApply(answer -> answer.map("The owner answers: "::concat)
                        .orElse("No answer yet. Tell the caller that it will reach them by text or a call back."));
    }

    private AgentNote note(String caller, String text) {
        return new AgentNote(
                UUID.randomUUID().toString(),
                leg.sid(),
                leg.agent().id(),
                leg.agent().name(),
                caller,
                leg.line().card().personId(),
                text,
                clock.instant());
    }

    private static String text(ToolCall request, String name) {
        return request.argument(name, LONGEST).orElse("");
    }

    private static CompletableFuture<String> result(String text) {
        return CompletableFuture.completedFuture(text);
    }
}

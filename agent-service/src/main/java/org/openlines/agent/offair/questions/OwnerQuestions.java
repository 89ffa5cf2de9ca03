package org.openlines.agent.offair.questions;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.Publisher;

/** Questions to the owner, and the delivery of their answers. Confined to the loop. */
public final class OwnerQuestions {
    public static final Duration WAIT = Duration.ofMinutes(2);

    private record Waiting(OwnerQuestion question, CompletableFuture<Optional<String>> answer, Cancellable timer) {}

    private final ConversationLoop loop;
    private final Publisher publisher;
    private final AiLineControl lines;
    private final AgentDialler outbound;
    private final Consumer<OwnerQuestion> store;
    private final Map<String, Waiting> waiting = new HashMap<>();

    public OwnerQuestions(
            ConversationLoop loop,
            Publisher publisher,
            AiLineControl lines,
            AgentDialler outbound,
            Consumer<OwnerQuestion> store) {
        this.loop = loop;
        this.publisher = publisher;
        this.lines = lines;
        this.outbound = outbound;
        this.store = store;
    }

    /** Completes with nothing when the wait is over. */
    public CompletableFuture<Optional<String>> ask(PhoneAgent agent, String callSid, String text) {
        String id = UUID.randomUUID().toString();
        OwnerQuestion question =
                new OwnerQuestion(id, callSid, agent.id(), agent.name(), text, loop.instant(), null, null);
        Waiting wait = new Waiting(question, new CompletableFuture<>(), loop.after(WAIT, () -> stopWaiting(id, null)));
        waiting.put(id, wait);
        store.accept(question);
        publisher.publish(new AgentState.OpenQuestion(
                id, callSid, agent.name(), text, question.askedAt().plus(WAIT)));
        outbound.waiting(callSid, true);
        if (agent.ownerPhone() != null) {
            lines.text(
                    agent.ownerPhone(),
                    agent.name() + " has a caller waiting, and asks: " + text + " Answer in the console.");
        }
        return wait.answer();
    }

    public void callEnded(String callSid) {
        waitsOf(callSid).forEach(id -> stopWaiting(id, null));
    }

    public Optional<OwnerQuestion> open(String id) {
        return Optional.ofNullable(waiting.get(id)).map(Waiting::question);
    }

    /**
     * Completes with the question as it then stands.
     *
     * @param agent absent if it has been deleted
     * @param onTheLine takes an instruction, if the call is still with the agent
     */
    public CompletableFuture<OwnerQuestion> answer(
            OwnerQuestion question, String answer, Optional<PhoneAgent> agent, Optional<Consumer<String>> onTheLine) {
        CompletableFuture<OwnerQuestion.Delivery> delivery;
        if (waiting.containsKey(question.id())) {
            stopWaiting(question.id(), answer);
            delivery = CompletableFuture.completedFuture(OwnerQuestion.Delivery.CALL);
        } else if (onTheLine.isPresent()) {
            onTheLine.get().accept("Give the caller this answer to their earlier question: " + answer);
            delivery = CompletableFuture.completedFuture(OwnerQuestion.Delivery.CALL);
        } else if (agent.filter(asker -> asker.lateAnswer() == PhoneAgent.LateAnswer.CALLBACK)
                .isPresent()) {
            delivery = callBack(question, answer, agent.get(), () -> text(question, answer))
                    .exceptionallyCompose(refused -> text(question, answer));
        } else {
            delivery = text(question, answer)
                    .exceptionallyCompose(refused -> callBack(
                            question, answer, agent.orElseThrow(), () -> CompletableFuture.failedFuture(refused)));
        }
        return record(question, answer, delivery);
    }

    private CompletableFuture<OwnerQuestion> record(
            OwnerQuestion question, String answer, CompletableFuture<OwnerQuestion.Delivery> delivery) {
        return delivery.exceptionally(failure -> OwnerQuestion.Delivery.FAILED).thenApply(how -> {
            OwnerQuestion answered = question.answered(answer, how);
            store.accept(answered);
            return answered;
        });
    }

    private CompletableFuture<OwnerQuestion.Delivery> text(OwnerQuestion question, String answer) {
        String body = question.agentName() + " (an AI assistant) has the answer to your question: " + answer;
        return lines.textBack(question.callSid(), ConversationText.line(body, 1_500))
                .thenApply(sent -> OwnerQuestion.Delivery.TEXT);
    }

    private CompletableFuture<OwnerQuestion.Delivery> callBack(
            OwnerQuestion question,
            String answer,
            PhoneAgent agent,
            Supplier<CompletableFuture<OwnerQuestion.Delivery>> ifUnanswered) {
        String words = "I have the answer to your question. " + answer;
        var brief = new OutboundAgentCall.Brief(
                "Pass on the owner's answer, and help with what follows.", null, null, words, words);
        return outbound.place(agent, new AgentDialler.Target(null, question.callSid(), null), brief, answered -> {
                    if (!answered) {
                        var unused = record(question, answer, ifUnanswered.get());
                    }
                })
                .thenApply(placed -> OwnerQuestion.Delivery.CALLBACK);
    }

    private void stopWaiting(String id, @Nullable String answer) {
        Waiting wait = waiting.remove(id);
        if (wait != null) {
            wait.timer().cancel();
            publisher.remove(AgentState.OpenQuestion.keyOf(id));
            outbound.waiting(
                    wait.question().callSid(),
                    !waitsOf(wait.question().callSid()).isEmpty());
            wait.answer().complete(Optional.ofNullable(answer));
        }
    }

    private List<String> waitsOf(String callSid) {
        return waiting.values().stream()
                .map(Waiting::question)
                .filter(question -> question.callSid().equals(callSid))
                .map(OwnerQuestion::id)
                .toList();
    }
}

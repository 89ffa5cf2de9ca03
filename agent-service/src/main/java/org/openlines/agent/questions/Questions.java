package org.openlines.agent.questions;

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
import org.openlines.agent.agents.Agent;
import org.openlines.agent.conversation.Cancellable;
import org.openlines.agent.conversation.Loop;
import org.openlines.agent.conversation.Words;
import org.openlines.agent.offair.Lines;
import org.openlines.agent.outbound.Outbound;
import org.openlines.agent.outbound.OutboundCall;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.Publisher;

/** Questions to the owner, and the way back for their answers. Confined to the loop. */
public final class Questions {
    public static final Duration WAIT = Duration.ofMinutes(2);

    private record Waiting(Question question, CompletableFuture<Optional<String>> answer, Cancellable timer) {}

    private final Loop loop;
    private final Publisher publisher;
    private final Lines lines;
    private final Outbound outbound;
    private final Consumer<Question> store;
    private final Map<String, Waiting> waiting = new HashMap<>();

    public Questions(Loop loop, Publisher publisher, Lines lines, Outbound outbound, Consumer<Question> store) {
        this.loop = loop;
        this.publisher = publisher;
        this.lines = lines;
        this.outbound = outbound;
        this.store = store;
    }

    /** Completes with nothing when the wait is over. */
    public CompletableFuture<Optional<String>> ask(Agent agent, String callSid, String text) {
        String id = UUID.randomUUID().toString();
        Question question = new Question(id, callSid, agent.id(), agent.name(), text, loop.instant(), null, null);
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

    public Optional<Question> open(String id) {
        return Optional.ofNullable(waiting.get(id)).map(Waiting::question);
    }

    /**
     * Completes with the question as it then stands.
     *
     * @param agent absent if it has been deleted
     * @param onTheLine takes an instruction, if the call is still with the agent
     */
    public CompletableFuture<Question> answer(
            Question question, String answer, Optional<Agent> agent, Optional<Consumer<String>> onTheLine) {
        CompletableFuture<Question.Delivery> delivery;
        if (waiting.containsKey(question.id())) {
            stopWaiting(question.id(), answer);
            delivery = CompletableFuture.completedFuture(Question.Delivery.CALL);
        } else if (onTheLine.isPresent()) {
            onTheLine.get().accept("Give the caller this answer to their earlier question: " + answer);
            delivery = CompletableFuture.completedFuture(Question.Delivery.CALL);
        } else if (agent.filter(asker -> asker.lateAnswer() == Agent.LateAnswer.CALLBACK)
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

    private CompletableFuture<Question> record(
            Question question, String answer, CompletableFuture<Question.Delivery> delivery) {
        return delivery.exceptionally(failure -> Question.Delivery.FAILED).thenApply(how -> {
            Question answered = question.answered(answer, how);
            store.accept(answered);
            return answered;
        });
    }

    private CompletableFuture<Question.Delivery> text(Question question, String answer) {
        String body = question.agentName() + " (an AI assistant) has the answer to your question: " + answer;
        return lines.textBack(question.callSid(), Words.line(body, 1_500)).thenApply(sent -> Question.Delivery.TEXT);
    }

    private CompletableFuture<Question.Delivery> callBack(
            Question question,
            String answer,
            Agent agent,
            Supplier<CompletableFuture<Question.Delivery>> ifUnanswered) {
        String words = "I have the answer to your question. " + answer;
        var brief = new OutboundCall.Brief(
                "Pass on the owner's answer, and help with what follows.", null, null, words, words);
        return outbound.place(agent, new Outbound.Target(null, question.callSid(), null), brief, answered -> {
                    if (!answered) {
                        var unused = record(question, answer, ifUnanswered.get());
                    }
                })
                .thenApply(placed -> Question.Delivery.CALLBACK);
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
                .map(Question::id)
                .toList();
    }
}

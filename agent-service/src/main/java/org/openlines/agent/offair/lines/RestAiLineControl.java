package org.openlines.agent.offair.lines;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.api.CallControlApi;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.messaging.Outages;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@link AiLineControl} over REST. What is safe to repeat is retried while the queue restarts; a dial or a text never is. */
public final class RestAiLineControl implements AiLineControl {
    private static final Logger LOG = LoggerFactory.getLogger(RestAiLineControl.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int RETRIES = 60;

    private final CallControlApi queue;
    private final TelephonyApi gateway;
    private final ConversationLoop loop;

    public RestAiLineControl(CallControlApi queue, TelephonyApi gateway, ConversationLoop loop) {
        this.queue = queue;
        this.gateway = gateway;
        this.loop = loop;
    }

    @Override
    public void report(String callSid, LineRequests.Screened card) {
        var unused = request("Updating the card of " + callSid, RETRIES, () -> queue.updateCard(callSid, card));
    }

    @Override
    public CompletableFuture<Line> move(String callSid, LineRequests.Move move) {
        return request("Moving " + callSid, RETRIES, () -> queue.move(callSid, move));
    }

    @Override
    public CompletableFuture<Line> dial(LineRequests.Outbound call) {
        return request("Dialling", 0, () -> queue.dial(call));
    }

    @Override
    public CompletableFuture<Line> join(String callSid, String otherCallSid) {
        return request("Joining " + callSid, RETRIES, () -> queue.join(callSid, new LineRequests.Join(otherCallSid)));
    }

    @Override
    public void doNotCall(String callSid) {
        var unused = request("The opt-out of " + callSid, RETRIES * 60, () -> queue.doNotCall(callSid));
    }

    @Override
    public CompletableFuture<?> textBack(String callSid, String body) {
        return request(
                "Texting the caller of " + callSid, 0, () -> queue.textBack(callSid, new LineRequests.TextBack(body)));
    }

    @Override
    public void text(String number, String body) {
        var unused = request("Texting an agent's owner", 0, () -> gateway.sendTextAsync(new Calls.Text(number, body)));
    }

    /** @param what names the request in the log */
    private <T> CompletableFuture<T> request(String what, int retries, Supplier<CompletionStage<T>> send) {
        CompletableFuture<T> result = new CompletableFuture<>();
        attempt(what, retries, send, result);
        return result;
    }

    private <T> void attempt(String what, int retries, Supplier<CompletionStage<T>> send, CompletableFuture<T> result) {
        var unused = send.get()
                .whenCompleteAsync(
                        (value, failure) -> {
                            if (failure == null) {
                                result.complete(value);
                            } else if (retries > 0 && Outages.caused(failure)) {
                                loop.after(RETRY, () -> attempt(what, retries - 1, send, result));
                            } else {
                                Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
                                LOG.info(
                                        "{} failed: {}",
                                        what,
                                        cause instanceof Problem refusal ? refusal.status() : cause.getMessage());
                                result.completeExceptionally(cause);
                            }
                        },
                        loop);
    }
}

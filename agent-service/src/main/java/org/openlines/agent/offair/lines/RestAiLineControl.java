package org.openlines.agent.offair.lines;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.Service;
import org.openlines.messaging.Outages;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@link AiLineControl} over HTTP. What is safe to repeat is repeated while the queue restarts; a dial or a text never is. */
public final class RestAiLineControl implements AiLineControl {
    private static final Logger LOG = LoggerFactory.getLogger(RestAiLineControl.class);
    private static final Duration WAIT = Duration.ofSeconds(15);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int RETRIES = 60;

    private final Peers peers;
    private final ConversationLoop loop;

    public RestAiLineControl(Peers peers, ConversationLoop loop) {
        this.peers = peers;
        this.loop = loop;
    }

    @Override
    public void report(String callSid, LineRequests.Screened card) {
        var unused = post(Service.CALL_QUEUE_SERVICE, call(callSid, "card"), card, byte[].class, RETRIES);
    }

    @Override
    public CompletableFuture<Line> move(String callSid, LineRequests.Move move) {
        return post(Service.CALL_QUEUE_SERVICE, call(callSid, "move"), move, Line.class, RETRIES);
    }

    @Override
    public CompletableFuture<Line> dial(LineRequests.Outbound call) {
        return post(Service.CALL_QUEUE_SERVICE, "/internal/outbound", call, Line.class, 0);
    }

    @Override
    public CompletableFuture<Line> join(String callSid, String otherCallSid) {
        var join = new LineRequests.Join(otherCallSid);
        return post(Service.CALL_QUEUE_SERVICE, call(callSid, "join"), join, Line.class, RETRIES);
    }

    @Override
    public void doNotCall(String callSid) {
        var unused = post(Service.CALL_QUEUE_SERVICE, call(callSid, "do-not-call"), null, byte[].class, RETRIES * 60);
    }

    @Override
    public CompletableFuture<?> textBack(String callSid, String body) {
        return post(
                Service.CALL_QUEUE_SERVICE, call(callSid, "text"), new LineRequests.TextBack(body), byte[].class, 0);
    }

    @Override
    public void text(String number, String body) {
        var unused = post(Service.TELEPHONY_GATEWAY, "/internal/texts", new Calls.Text(number, body), byte[].class, 0);
    }

    private <T> CompletableFuture<T> post(
            Service service, String path, @Nullable Object body, Class<T> answer, int retries) {
        CompletableFuture<T> result = new CompletableFuture<>();
        attempt(() -> peers.send(service, "POST", path, body, answer, WAIT), path, retries, result);
        return result;
    }

    private <T> void attempt(
            Supplier<CompletableFuture<T>> request, String path, int retries, CompletableFuture<T> result) {
        var unused = request.get()
                .whenCompleteAsync(
                        (value, failure) -> {
                            if (failure == null) {
                                result.complete(value);
                            } else if (retries > 0 && Outages.caused(failure)) {
                                loop.after(RETRY, () -> attempt(request, path, retries - 1, result));
                            } else {
                                Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
                                LOG.info(
                                        "{} failed: {}",
                                        path,
                                        cause instanceof Problem refusal ? refusal.status() : cause.getMessage());
                                result.completeExceptionally(cause);
                            }
                        },
                        loop);
    }

    private static String call(String callSid, String action) {
        return "/internal/calls/" + Peers.segment(callSid) + "/" + action;
    }
}

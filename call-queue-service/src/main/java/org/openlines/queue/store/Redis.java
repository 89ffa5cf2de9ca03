package org.openlines.queue.store;

import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import io.vertx.redis.client.impl.types.ErrorType;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openlines.messaging.Unavailable;

/** Runs scripts on Redis. Every failure is an {@link Unavailable}. It blocks, so never call it on an event loop. */
public class Redis {
    private static final long TIMEOUT_MS = 2_000;
    private static final String NO_ANSWER = "Redis does not answer";

    private final io.vertx.redis.client.Redis client;

    public Redis(io.vertx.redis.client.Redis client) {
        this.client = client;
    }

    /** For a script that does no harm when run twice. A connection that died while idle costs only a second try. */
    List<String> repeatable(String script, List<String> keys, List<String> arguments) {
        try {
            return once(script, keys, arguments);
        } catch (Unavailable e) {
            return once(script, keys, arguments);
        }
    }

    /** The script answers with a list of strings. */
    List<String> once(String script, List<String> keys, List<String> arguments) {
        Request eval = Request.cmd(Command.EVAL).arg(script).arg(keys.size());
        keys.forEach(eval::arg);
        arguments.forEach(eval::arg);
        return ask(eval).stream().map(String::valueOf).toList();
    }

    /**
     * Writes the append-only file afresh, which is the only way to get what was deleted out of it. Returns false if
     * this Redis does not let its clients do that.
     */
    public boolean compact() throws InterruptedException {
        try {
            awaitRewrite();
            if (persistenceInfo().contains("aof_enabled:1")) {
                ask(Request.cmd(Command.BGREWRITEAOF));
                awaitRewrite();
            }
            return true;
        } catch (Unavailable e) {
            if (e.getCause() instanceof ErrorType) {
                return false;
            }
            throw e;
        }
    }

    private void awaitRewrite() throws InterruptedException {
        while (persistenceInfo().matches("(?s).*aof_rewrite_(in_progress|scheduled):1.*")) {
            Thread.sleep(50);
        }
    }

    private String persistenceInfo() {
        return ask(Request.cmd(Command.INFO).arg("persistence")).toString();
    }

    /** A request that is still waiting for a connection when its caller gives up is never sent. */
    private Response ask(Request request) {
        CompletableFuture<Response> answer = new CompletableFuture<>();
        client.connect()
                .compose(connection -> {
                    Future<Response> sent = answer.isDone() ? Future.failedFuture(NO_ANSWER) : connection.send(request);
                    return sent.andThen(ended -> connection.close());
                })
                .onComplete(answer::complete, answer::completeExceptionally);
        try {
            return answer.get(TIMEOUT_MS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new Unavailable(NO_ANSWER, e.getCause());
        } catch (TimeoutException e) {
            throw new Unavailable(NO_ANSWER, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped while waiting for Redis", e);
        } finally {
            answer.cancel(false);
        }
    }
}

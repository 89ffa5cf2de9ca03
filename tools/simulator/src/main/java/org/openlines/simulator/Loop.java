package org.openlines.simulator;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The one thread on which every simulated call, socket and stand-in runs, so that their state needs no locks. */
public final class Loop {
    private static final int MAX_CONNECTIONS = 4096;
    private static final int MAX_MESSAGE_BYTES = 16 << 20;

    public static final Vertx VERTX = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setUseDaemonThread(true)
            .setMaxEventLoopExecuteTime(TimeUnit.SECONDS.toNanos(20))
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));

    /** Keeps no connection, so that each webhook finds a restarted gateway and none waits behind another. */
    public static final HttpClient HTTP = VERTX.createHttpClient(
            new HttpClientOptions().setKeepAlive(false), new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS));

    public static final WebSocketClient SOCKETS = VERTX.createWebSocketClient(new WebSocketClientOptions()
            .setMaxConnections(MAX_CONNECTIONS)
            .setMaxFrameSize(MAX_MESSAGE_BYTES)
            .setMaxMessageSize(MAX_MESSAGE_BYTES));

    private static final Context CONTEXT = VERTX.getOrCreateContext();

    private Loop() {}

    public static void run(Runnable task) {
        CONTEXT.runOnContext(ignored -> task.run());
    }

    /** Call this on the loop. */
    public static long after(Duration delay, Runnable task) {
        return VERTX.setTimer(Math.max(1, delay.toMillis()), ignored -> task.run());
    }

    /** Starts something on the loop and waits for its result. Call this from any other thread. */
    public static <T> T await(Supplier<Future<T>> task) {
        CompletableFuture<T> result = new CompletableFuture<>();
        run(() -> Future.succeededFuture()
                .compose(ignored -> task.get())
                .onSuccess(result::complete)
                .onFailure(result::completeExceptionally));
        try {
            return result.get(30, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (TimeoutException e) {
            throw new IllegalStateException("No answer within 30 s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Serves whole requests on loopback; port 0 takes a free one. */
    public static HttpServer serve(int port, BiConsumer<HttpServerRequest, Buffer> handler) {
        return await(() -> VERTX.createHttpServer()
                .requestHandler(request -> request.body().onSuccess(body -> handler.accept(request, body)))
                .listen(port, "127.0.0.1"));
    }
}

package org.openlines.gateway.stream;

import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.openlines.service.Problem;
import org.openlines.service.SlowReaders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the gateway's WebSockets, within the limits that all of them share. */
@Singleton
public class Sockets implements HttpServerOptionsCustomizer {
    public static final int MAX_MESSAGE_BYTES = 64 << 10;
    public static final int MAX_OPEN = 4_000;

    /** A socket that has not said which call it is by then is closed. */
    public static final long INTRODUCTION_MS = 10_000;

    public static final SlowReaders SLOW_READERS = new SlowReaders(SlowReaders.USUAL_PATIENCE, 256 << 10);

    private static final Logger LOG = LoggerFactory.getLogger(Sockets.class);
    private static final int WRITE_QUEUE_BYTES = 32 << 10;

    private final AtomicInteger open = new AtomicInteger();
    private volatile boolean draining;

    @Override
    public void customizeHttpServer(HttpServerOptions options) {
        options.setMaxWebSocketFrameSize(MAX_MESSAGE_BYTES)
                .setMaxWebSocketMessageSize(MAX_MESSAGE_BYTES)
                .setPerMessageWebSocketCompressionSupported(false)
                .setPerFrameWebSocketCompressionSupported(false);
    }

    /** From now on no call is taken. */
    public void drain() {
        draining = true;
    }

    public boolean draining() {
        return draining;
    }

    /** @param opened sets the socket's handlers, and returns what to do when it closes */
    public void upgrade(RoutingContext context, Function<ServerWebSocket, Runnable> opened) {
        if (!"websocket".equalsIgnoreCase(context.request().getHeader("Upgrade"))) {
            new Problem(426, "This address takes a WebSocket.").sendTo(context.response());
        } else if (draining || open.get() >= MAX_OPEN) {
            Problem.unavailable("This gateway takes no more calls.").sendTo(context.response());
        } else {
            context.request().toWebSocket().onSuccess(socket -> {
                open.incrementAndGet();
                SLOW_READERS.watch(context.request().connection());
                Runnable closed = opened.apply(socket);
                socket.setWriteQueueMaxSize(WRITE_QUEUE_BYTES)
                        .exceptionHandler(failure -> LOG.debug("A socket failed", failure))
                        .closeHandler(none -> {
                            open.decrementAndGet();
                            closed.run();
                        });
            });
        }
    }

    /** A closed socket counts as full, and is not asked: it would throw. */
    public static boolean congested(ServerWebSocket socket) {
        try {
            return socket.isClosed() || socket.writeQueueFull();
        } catch (IllegalStateException closedMeanwhile) {
            return true;
        }
    }
}

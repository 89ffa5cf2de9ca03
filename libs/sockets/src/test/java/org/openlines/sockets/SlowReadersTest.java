package org.openlines.sockets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.http.impl.WebSocketInternal;
import io.vertx.ext.web.Router;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Real sockets on loopback, served by one thread. */
class SlowReadersTest {
    private static final Buffer FRAME = Buffer.buffer(new byte[32 << 10]);

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final WebSocketClient client =
            vertx.createWebSocketClient(new WebSocketClientOptions().setReceiveBufferSize(64 << 10));
    private final AtomicInteger closed = new AtomicInteger();

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void aSocketThatIsNotReadIsCutOffWhileAnotherGoesOn() {
        int port = serve(
                new SlowReaders(Duration.ofSeconds(1), Integer.MAX_VALUE),
                socket -> vertx.setPeriodic(5, tick -> {
                    if (!socket.isClosed() && !socket.writeQueueFull()) {
                        socket.writeFinalBinaryFrame(FRAME);
                    }
                }));
        AtomicInteger received = new AtomicInteger();
        connect(port, socket -> socket.binaryMessageHandler(frame -> received.incrementAndGet()));
        connect(port, WebSocket::pause);

        await().atMost(Duration.ofSeconds(60)).until(() -> closed.get() == 1);
        int before = received.get();
        await().until(() -> received.get() > before + 20);
        assertThat(closed).hasValue(1);
    }

    @Test
    void theAnswersToPingsCannotPileUp() {
        int port = serve(new SlowReaders(Duration.ofHours(1), 64 << 10), socket -> {});
        Buffer ping = Buffer.buffer(new byte[125]);
        connect(port, socket -> {
            ((WebSocketInternal) socket)
                    .channelHandlerContext()
                    .channel()
                    .config()
                    .setAutoRead(false);
            vertx.setPeriodic(1, tick -> {
                for (int i = 0; i < 200 && !socket.isClosed() && !socket.writeQueueFull(); i++) {
                    socket.writePing(ping);
                }
            });
        });

        await().atMost(Duration.ofSeconds(60)).until(() -> closed.get() == 1);
    }

    private int serve(SlowReaders guard, Consumer<ServerWebSocket> opened) {
        Router router = Router.router(vertx);
        router.get()
                .handler(context -> context.request().toWebSocket().onSuccess(socket -> {
                    guard.watch(context.request().connection());
                    socket.exceptionHandler(failure -> {}).closeHandler(none -> closed.incrementAndGet());
                    opened.accept(socket);
                }));
        return vertx.createHttpServer(new HttpServerOptions().setSendBufferSize(64 << 10))
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    private void connect(int port, Consumer<WebSocket> opened) {
        client.connect(port, "127.0.0.1", "/")
                .onSuccess(socket -> opened.accept(socket.exceptionHandler(failure -> {})));
    }
}

package org.openlines.dashboard.live;

import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.function.Consumer;
import org.openlines.service.Door;
import org.openlines.service.Problem;
import org.openlines.service.SlowReaders;

/** What the two sockets share. */
@Singleton
class Sockets implements HttpServerOptionsCustomizer {
    static final short BAD_FRAME = 1003;
    static final short TOO_SLOW = 4000;
    static final short TAKEN_OVER = 4001;
    static final short REVOKED = 4003;
    static final String NO_LONGER_SIGNED_IN = "You have signed out, or your access was revoked.";

    private static final int MAX_MESSAGE_BYTES = 16 << 10;

    /** With room for the snapshot of the longest queue. */
    private static final SlowReaders SLOW_READERS = new SlowReaders(SlowReaders.USUAL_PATIENCE, 16 << 20);

    @Override
    public void customizeHttpServer(HttpServerOptions options) {
        // Browsers offer compression, which on audio only costs time.
        options.setPerMessageWebSocketCompressionSupported(false)
                .setPerFrameWebSocketCompressionSupported(false)
                .setMaxWebSocketMessageSize(MAX_MESSAGE_BYTES);
    }

    static void upgrade(RoutingContext context, Consumer<ServerWebSocket> opened) {
        if (!"websocket".equalsIgnoreCase(context.request().getHeader("Upgrade"))) {
            Door.refuse(context, new Problem(426, "This address is a WebSocket."));
            return;
        }
        context.request().toWebSocket().onSuccess(socket -> {
            SLOW_READERS.watch(context.request().connection());
            socket.exceptionHandler(failure -> socket.close());
            opened.accept(socket);
        });
    }
}

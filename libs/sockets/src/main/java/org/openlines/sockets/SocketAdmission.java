package org.openlines.sockets;

import io.netty.channel.Channel;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.websockets.next.HandshakeRequest;
import io.quarkus.websockets.next.WebSocketConnection;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.function.Function;
import org.openlines.service.Problem;
import org.openlines.service.observe.RequestTimingFilter;

/** A request that may become a WebSocket, with that socket's limits and the maker of its listener. */
public final class SocketAdmission {
    /** @param writeQueueBytes beyond this much unsent the socket is congested, until half of it has gone */
    public record WriteLimits(int writeQueueBytes, SlowReaders slowReaders) {}

    private static final Duration HANDSHAKE_TIME = Duration.ofSeconds(10);

    private final RoutingContext request;
    private final ConnectionBase connection;
    private final WriteLimits limits;
    private final Function<SocketWriter, SocketListener> listeners;
    private final Runnable restoreFocus = RequestTimingFilter.focusRestorer();
    private boolean opened;

    /**
     * @param listeners called once, on the event loop, when the socket has opened
     * @throws Problem if the request does not ask for a WebSocket
     */
    public SocketAdmission(
            RoutingContext request, WriteLimits limits, Function<SocketWriter, SocketListener> listeners) {
        if (!"websocket".equalsIgnoreCase(request.request().getHeader("Upgrade"))) {
            throw new Problem(426, "This address takes a WebSocket.");
        }
        if (request.request().getHeader(HandshakeRequest.SEC_WEBSOCKET_KEY) == null) {
            throw Problem.badRequest("A WebSocket's handshake needs " + HandshakeRequest.SEC_WEBSOCKET_KEY + ".");
        }
        this.request = request;
        this.connection = (ConnectionBase) request.request().connection();
        this.limits = limits;
        this.listeners = listeners;
    }

    /**
     * Runs once, when the socket has closed or its handshake has failed. Count a socket from its admission until then:
     * if it were counted from its opening, handshakes that arrive together would all find room.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // it is the same future
    public SocketAdmission onEnd(Runnable release) {
        connection.channel().closeFuture().addListener(closed -> release.run());
        return this;
    }

    /** Applies the limits and makes the listener. */
    public SocketListener open(WebSocketConnection socket) {
        opened = true;
        Channel channel = connection.channel();
        int most = limits.writeQueueBytes();
        channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(most / 2, most));
        return listeners.apply(new QuarkusSocketWriter(socket, channel));
    }

    /** A handshake that fails or stalls closes the connection, which gives its place back. */
    void beforeHandshake() {
        limits.slowReaders().watch(connection.channelHandlerContext());
        connection.channel().pipeline().addFirst(new ReadThrottle());
        request.addEndHandler(ended -> {
            if (request.response().getStatusCode() != HttpResponseStatus.SWITCHING_PROTOCOLS.code()) {
                connection.close();
            }
        });
        long deadline = request.vertx().setTimer(HANDSHAKE_TIME.toMillis(), timer -> {
            if (!opened) {
                connection.close();
            }
        });
        onEnd(() -> request.vertx().cancelTimer(deadline));
    }

    /** Makes log lines and spans name the socket's call. */
    void restoreFocus() {
        restoreFocus.run();
    }
}

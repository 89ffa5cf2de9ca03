package org.openlines.sockets;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.core.net.impl.NetSocketInternal;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Cuts off a socket whose far end has stopped reading. Closing it in the usual way would wait behind all that is
 * unsent, and meanwhile Vert.x answers every ping, however much is waiting.
 *
 * @param patience how long the socket's write queue may stay full
 * @param maxUnsentBytes how far that queue may be overfilled
 */
public record SlowReaders(Duration patience, int maxUnsentBytes) {
    public static final Duration USUAL_PATIENCE = Duration.ofSeconds(30);

    /** @param connection that of the request which became the WebSocket, since a router wraps the socket itself */
    public void watch(HttpConnection connection) {
        watch(((ConnectionBase) connection).channelHandlerContext());
    }

    public void watch(NetSocket socket) {
        watch(((NetSocketInternal) socket).channelHandlerContext());
    }

    /** First in the pipeline, where its close passes no handler that would flush. */
    void watch(ChannelHandlerContext connection) {
        connection.pipeline().addFirst(new Watch());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the socket's own close handler hears of it
    private final class Watch extends ChannelInboundHandlerAdapter {
        private @Nullable Future<?> deadline;

        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            if (context.channel().isWritable()) {
                forgive();
            } else if (deadline == null) {
                deadline =
                        context.executor().schedule(() -> context.close(), patience.toMillis(), TimeUnit.MILLISECONDS);
            }
            context.fireChannelWritabilityChanged();
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            context.fireChannelReadComplete();
            if (context.channel().isActive() && context.channel().bytesBeforeWritable() > maxUnsentBytes) {
                context.close();
            }
        }

        @Override
        public void handlerRemoved(ChannelHandlerContext context) {
            forgive();
        }

        private void forgive() {
            if (deadline != null) {
                deadline.cancel(false);
                deadline = null;
            }
        }
    }
}

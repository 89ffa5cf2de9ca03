package org.openlines.sockets;

import io.netty.channel.Channel;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/** @param channel tells whether the write queue is full, which a {@link WebSocketConnection} does not */
record QuarkusSocketWriter(WebSocketConnection connection, Channel channel) implements SocketWriter {
    @Override
    public void send(String text, Runnable done) {
        start(connection.sendText(text), done);
    }

    @Override
    public void send(Buffer bytes, Runnable done) {
        start(connection.sendBinary(bytes), done);
    }

    @Override
    public boolean congested() {
        return connection.isClosed() || !channel.isWritable();
    }

    @Override
    public void close(int code, @Nullable String reason) {
        if (connection.isOpen()) {
            start(connection.close(new CloseReason(code, reason)), () -> {});
        }
    }

    /** A write fails only when the socket is gone, and the listener is told of that. */
    private static void start(Uni<Void> write, Runnable done) {
        write.subscribe().with(sent -> done.run(), failure -> done.run());
    }
}

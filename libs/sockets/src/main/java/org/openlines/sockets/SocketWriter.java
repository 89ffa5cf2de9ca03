package org.openlines.sockets;

import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/** The sending side of one WebSocket. Safe from any thread and after the socket has closed; never blocks. */
public interface SocketWriter {
    int NORMAL_CLOSURE = 1000;

    /** @param done runs once the message has left the write queue, whether or not it was sent */
    void send(String text, Runnable done);

    /** @param done runs once the message has left the write queue, whether or not it was sent */
    void send(Buffer bytes, Runnable done);

    /** Whether the write queue is over its limit. A closed socket counts as congested. */
    boolean congested();

    /** The close frame follows whatever is unsent. */
    void close(int code, @Nullable String reason);

    default void send(String text) {
        send(text, () -> {});
    }

    default void send(Buffer bytes) {
        send(bytes, () -> {});
    }

    default void close(int code) {
        close(code, null);
    }

    default void close() {
        close(NORMAL_CLOSURE);
    }
}

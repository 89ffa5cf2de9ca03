package org.openlines.sockets;

import io.vertx.core.buffer.Buffer;

/** The receiving side of one WebSocket. Called in order on the socket's event loop, so it must not block. */
public interface SocketListener {
    default void onText(String text) {}

    default void onBinary(Buffer bytes) {}

    /** A message was too large and has been dropped, or the connection failed. */
    default void onError() {}

    /** Called once, whichever end closed the socket. */
    void onClose();
}

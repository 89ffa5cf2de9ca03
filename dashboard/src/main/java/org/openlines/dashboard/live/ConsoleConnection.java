package org.openlines.dashboard.live;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.openlines.contracts.Role;
import org.openlines.dashboard.access.User;
import org.openlines.sockets.SocketListener;
import org.openlines.sockets.SocketWriter;

/** One open console's event socket. It only sends: what a console writes is ignored. */
final class ConsoleConnection implements ConsoleBroadcaster.Watcher, SocketListener {
    private static final long MAX_UNSENT_CHARS = 2 << 20;

    private final User user;
    private final SocketWriter socket;
    private final Consumer<ConsoleConnection> forget;
    private final AtomicLong unsent = new AtomicLong();

    ConsoleConnection(User user, SocketWriter socket, Consumer<ConsoleConnection> forget) {
        this.user = user;
        this.socket = socket;
        this.forget = forget;
    }

    User user() {
        return user;
    }

    @Override
    public Role role() {
        return user.role();
    }

    /** Closes a slow consumer rather than wait for it. The console reconnects and gets a fresh snapshot. */
    @Override
    public void send(String message) {
        if (unsent.getAndAdd(message.length()) > MAX_UNSENT_CHARS) {
            close(ConsoleSockets.TOO_SLOW, "This connection fell too far behind.");
        } else {
            socket.send(message, () -> unsent.addAndGet(-message.length()));
        }
    }

    @Override
    public void onError() {
        socket.close();
    }

    @Override
    public void onClose() {
        forget.accept(this);
    }

    void close(int code, String reason) {
        forget.accept(this);
        socket.close(code, reason);
    }
}

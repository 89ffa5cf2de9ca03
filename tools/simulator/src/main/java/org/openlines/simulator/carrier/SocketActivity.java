package org.openlines.simulator.carrier;

import io.vertx.core.http.WebSocket;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A verb inside {@code <Connect>}, which lasts as long as its WebSocket. */
abstract class SocketActivity implements Activity {
    protected final Call call;
    protected final Verb verb;
    private final Consumer<Map<String, String>> next;
    private @Nullable WebSocket socket;
    private boolean over;

    /** @param next runs when the socket has ended while the call lives, with fields for the {@code action} */
    SocketActivity(Call call, Verb verb, Consumer<Map<String, String>> next) {
        this.call = call;
        this.verb = verb;
        this.next = next;
    }

    abstract void opened();

    /** @throws IllegalArgumentException if the carrier would reject the message */
    abstract void received(String message);

    /** The fields that tell the {@code action} of a socket that closed or never opened. */
    abstract Map<String, String> lost();

    final void open() {
        call.carrier()
                .tunnel()
                .open(verb, call.quirks())
                .onFailure(cause -> {
                    call.note("31920 the socket did not open: " + cause.getMessage());
                    finish(lost());
                })
                .onSuccess(opened -> {
                    socket = opened;
                    call.keepUntilClosed(opened);
                    if (over) {
                        opened.close();
                        return;
                    }
                    opened.textMessageHandler(this::check);
                    opened.binaryMessageHandler(bytes -> call.reject("31950 a binary frame"));
                    opened.exceptionHandler(cause -> call.note("31921 " + cause.getMessage()));
                    opened.closeHandler(ignored -> finish(lost()));
                    opened();
                    call.attached(true);
                });
    }

    final boolean isOpen() {
        return socket != null && !over;
    }

    final void write(String message) {
        if (socket != null && !over && !socket.isClosed()) {
            socket.writeTextMessage(message);
        }
    }

    /** Ends the socket, and lets the call go on to what follows. */
    final void finish(Map<String, String> fields) {
        if (!over) {
            leave(true);
            next.accept(fields);
        }
    }

    final void leave(boolean closeSocket) {
        over = true;
        call.attached(false);
        if (socket != null && closeSocket) {
            socket.close();
        }
    }

    private void check(String message) {
        try {
            if (!over) {
                received(message);
            }
        } catch (IllegalArgumentException e) {
            call.reject("31951 " + e.getMessage());
        }
    }
}

package org.openlines.tts.hosted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;

/** A WebSocket of JSON messages, used by one thread at a time. */
final class JsonSocket {
    private static final int MAX_MESSAGE_CHARS = 4 << 20;

    private final WebSocket socket;
    private final Arrivals<String> arrivals;

    private JsonSocket(WebSocket socket, Arrivals<String> arrivals) {
        this.socket = socket;
        this.arrivals = arrivals;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    static JsonSocket open(URI url, Map<String, String> headers, Patience patience)
            throws IOException, InterruptedException {
        WebSocket.Builder builder =
                Web.client().newWebSocketBuilder().connectTimeout(Duration.ofNanos(patience.leftNanos()));
        headers.forEach(builder::header);
        Arrivals<String> arrivals = new Arrivals<>();
        CompletableFuture<WebSocket> opening = builder.buildAsync(url, new Listener(arrivals));
        try {
            return new JsonSocket(patience.await(opening), arrivals);
        } catch (InterruptedException | RuntimeException e) {
            opening.thenAccept(WebSocket::abort);
            throw e;
        }
    }

    void send(Object message, Patience patience) throws IOException, InterruptedException {
        patience.await(socket.sendText(Json.text(message), true));
    }

    JsonNode next(Patience patience) throws IOException, InterruptedException {
        String message = arrivals.next(patience).orElseThrow(() -> new IOException("The socket was closed"));
        socket.request(1);
        return Json.MAPPER.readTree(message);
    }

    /** A message that comes between sentences is a notice that the socket is closing. */
    boolean isFit() {
        return !socket.isInputClosed() && !socket.isOutputClosed() && arrivals.isEmpty();
    }

    void close() {
        socket.abort();
    }

    private static final class Listener implements WebSocket.Listener {
        private final Arrivals<String> arrivals;
        private final StringBuilder message = new StringBuilder();

        Listener(Arrivals<String> arrivals) {
            this.arrivals = arrivals;
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            message.append(text);
            if (message.length() > MAX_MESSAGE_CHARS) {
                arrivals.fail(new IOException("A message is too long"));
            } else if (last) {
                arrivals.add(message.toString());
                message.setLength(0);
            } else {
                socket.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            arrivals.end();
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable failure) {
            arrivals.fail(failure);
        }
    }
}

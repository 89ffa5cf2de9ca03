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
    private final ResponseQueue<String> responses;

    private JsonSocket(WebSocket socket, ResponseQueue<String> responses) {
        this.socket = socket;
        this.responses = responses;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    static JsonSocket open(URI url, Map<String, String> headers, StallDeadline deadline)
            throws IOException, InterruptedException {
        WebSocket.Builder builder =
                TtsHttpClient.client().newWebSocketBuilder().connectTimeout(Duration.ofNanos(deadline.leftNanos()));
        headers.forEach(builder::header);
        ResponseQueue<String> responses = new ResponseQueue<>();
        CompletableFuture<WebSocket> opening = builder.buildAsync(url, new Listener(responses));
        try {
            return new JsonSocket(deadline.await(opening), responses);
        } catch (InterruptedException | RuntimeException e) {
            opening.thenAccept(WebSocket::abort);
            throw e;
        }
    }

    void send(Object message, StallDeadline deadline) throws IOException, InterruptedException {
        deadline.await(socket.sendText(Json.text(message), true));
    }

    JsonNode next(StallDeadline deadline) throws IOException, InterruptedException {
        String message = responses.next(deadline).orElseThrow(() -> new IOException("The socket was closed"));
        socket.request(1);
        return Json.MAPPER.readTree(message);
    }

    /** A message that comes between sentences is a notice that the socket is closing. */
    boolean isReusable() {
        return !socket.isInputClosed() && !socket.isOutputClosed() && responses.isEmpty();
    }

    void close() {
        socket.abort();
    }

    private static final class Listener implements WebSocket.Listener {
        private final ResponseQueue<String> responses;
        private final StringBuilder message = new StringBuilder();

        Listener(ResponseQueue<String> responses) {
            this.responses = responses;
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            message.append(text);
            if (message.length() > MAX_MESSAGE_CHARS) {
                responses.fail(new IOException("A message is too long"));
            } else if (last) {
                responses.add(message.toString());
                message.setLength(0);
            } else {
                socket.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            responses.end();
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable failure) {
            responses.fail(failure);
        }
    }
}

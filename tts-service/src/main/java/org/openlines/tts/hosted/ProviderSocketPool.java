package org.openlines.tts.hosted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openlines.tts.speech.Synthesizer;

/**
 * Keeps a provider's sockets open between sentences, which saves a TLS handshake for each. A socket serves one sentence
 * at a time and is closed after a cancel or a failure, so late audio cannot leak into another sentence.
 */
final class ProviderSocketPool {
    /** One provider's messages for one sentence. */
    interface Protocol {
        List<Object> opening();

        /** The sound in a message, if any. Throws on an error message. */
        byte[] sound(JsonNode message) throws IOException;

        boolean isLast(JsonNode message);
    }

    /** @param headers include the API key, so a socket is not reused after the key changes */
    record Endpoint(URI url, Map<String, String> headers) {}

    private record Idle(Endpoint endpoint, JsonSocket socket, long sinceNanos) {}

    private static final int MAX_IDLE = 8;
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(150);

    private final TtsHttpClient http;
    private final Deque<Idle> idle = new ArrayDeque<>();

    ProviderSocketPool(TtsHttpClient http) {
        this.http = http;
    }

    void speak(Endpoint endpoint, Protocol protocol, Synthesizer.Output output)
            throws IOException, InterruptedException {
        StallDeadline deadline = http.deadline();
        Optional<JsonSocket> warm = borrow(endpoint);
        JsonSocket socket =
                warm.isPresent() ? warm.get() : JsonSocket.open(endpoint.url(), endpoint.headers(), deadline);
        boolean whole = false;
        try {
            JsonNode first;
            try {
                first = begin(socket, protocol, deadline);
            } catch (IOException e) {
                if (warm.isEmpty()) {
                    throw e;
                }
                // The provider had closed the idle socket, which is no fault.
                socket.close();
                socket = JsonSocket.open(endpoint.url(), endpoint.headers(), deadline);
                first = begin(socket, protocol, deadline);
            }
            receive(socket, first, protocol, deadline, new PcmStream(output));
            whole = true;
        } finally {
            if (whole) {
                giveBack(endpoint, socket);
            } else {
                socket.close();
            }
        }
    }

    private static JsonNode begin(JsonSocket socket, Protocol protocol, StallDeadline deadline)
            throws IOException, InterruptedException {
        try {
            for (Object message : protocol.opening()) {
                socket.send(message, deadline);
            }
        } catch (IOException e) {
            // A provider that refuses the key says why and then closes, perhaps before all was sent.
            return socket.next(deadline);
        }
        return socket.next(deadline);
    }

    private static void receive(
            JsonSocket socket, JsonNode first, Protocol protocol, StallDeadline deadline, PcmStream stream)
            throws IOException, InterruptedException {
        for (JsonNode message = first; ; message = socket.next(deadline)) {
            byte[] sound = protocol.sound(message);
            if (sound.length > 0) {
                stream.accept(sound);
                deadline.renew();
            }
            if (protocol.isLast(message)) {
                stream.finish();
                return;
            }
        }
    }

    private synchronized Optional<JsonSocket> borrow(Endpoint endpoint) {
        idle.removeIf(each -> {
            boolean spent =
                    !each.socket().isReusable() || System.nanoTime() - each.sinceNanos() > LONGEST_IDLE.toNanos();
            if (spent) {
                each.socket().close();
            }
            return spent;
        });
        Optional<Idle> found =
                idle.stream().filter(each -> each.endpoint().equals(endpoint)).findFirst();
        found.ifPresent(idle::remove);
        return found.map(Idle::socket);
    }

    private synchronized void giveBack(Endpoint endpoint, JsonSocket socket) {
        idle.addFirst(new Idle(endpoint, socket, System.nanoTime()));
        if (idle.size() > MAX_IDLE) {
            idle.removeLast().socket().close();
        }
    }
}

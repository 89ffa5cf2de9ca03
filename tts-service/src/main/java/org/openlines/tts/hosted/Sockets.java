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
 * Keeps a provider's sockets open between sentences, which saves each a TLS handshake. A socket serves one sentence at
 * a time and is closed after a cancel or a failure, so audio that is still on its way can reach nobody.
 */
final class Sockets {
    /** A provider's side of one sentence. */
    interface Dialogue {
        List<Object> opening();

        /** The sound in a message, if any. Throws on an error message. */
        byte[] sound(JsonNode message) throws IOException;

        boolean isLast(JsonNode message);
    }

    /** @param headers they hold the key, so a socket does not outlive a change of it */
    record Endpoint(URI url, Map<String, String> headers) {}

    private record Idle(Endpoint endpoint, JsonSocket socket, long sinceNanos) {}

    private static final int MAX_IDLE = 8;
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(150);

    private final Web web;
    private final Deque<Idle> idle = new ArrayDeque<>();

    Sockets(Web web) {
        this.web = web;
    }

    void speak(Endpoint endpoint, Dialogue dialogue, Synthesizer.Output output)
            throws IOException, InterruptedException {
        Patience patience = web.patience();
        Optional<JsonSocket> warm = borrow(endpoint);
        JsonSocket socket =
                warm.isPresent() ? warm.get() : JsonSocket.open(endpoint.url(), endpoint.headers(), patience);
        boolean whole = false;
        try {
            JsonNode first;
            try {
                first = begin(socket, dialogue, patience);
            } catch (IOException e) {
                if (warm.isEmpty()) {
                    throw e;
                }
                // The provider had closed the idle socket, which is no fault.
                socket.close();
                socket = JsonSocket.open(endpoint.url(), endpoint.headers(), patience);
                first = begin(socket, dialogue, patience);
            }
            receive(socket, first, dialogue, patience, new PcmStream(output));
            whole = true;
        } finally {
            if (whole) {
                giveBack(endpoint, socket);
            } else {
                socket.close();
            }
        }
    }

    private static JsonNode begin(JsonSocket socket, Dialogue dialogue, Patience patience)
            throws IOException, InterruptedException {
        try {
            for (Object message : dialogue.opening()) {
                socket.send(message, patience);
            }
        } catch (IOException e) {
            // A provider that refuses the key says why and then closes, perhaps before all was sent.
            return socket.next(patience);
        }
        return socket.next(patience);
    }

    private static void receive(
            JsonSocket socket, JsonNode first, Dialogue dialogue, Patience patience, PcmStream stream)
            throws IOException, InterruptedException {
        for (JsonNode message = first; ; message = socket.next(patience)) {
            byte[] sound = dialogue.sound(message);
            if (sound.length > 0) {
                stream.accept(sound);
                patience.renew();
            }
            if (dialogue.isLast(message)) {
                stream.finish();
                return;
            }
        }
    }

    private synchronized Optional<JsonSocket> borrow(Endpoint endpoint) {
        idle.removeIf(each -> {
            boolean spent = !each.socket().isFit() || System.nanoTime() - each.sinceNanos() > LONGEST_IDLE.toNanos();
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

package org.openlines.simulator.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.openlines.audio.Resampler;
import org.openlines.simulator.Trees;

/** {@code <Connect><Stream>}: audio both ways, with marks and {@code clear}. */
final class MediaStream extends SocketActivity {
    private static final Duration MAX_QUEUED = Duration.ofMinutes(10);
    private static final int MAX_JITTER_FRAMES = 4;

    /** The first timestamp of a real stream is seldom 0. */
    private long timestampMs = 100;

    private final Frames frames;
    private final Resampler toGateway;
    private final Resampler fromGateway;
    private final ArrayDeque<String> held = new ArrayDeque<>();
    private final Random random = new Random(1);
    private int holdFor;
    private long sent;

    MediaStream(Call call, Verb stream, Consumer<Map<String, String>> next) {
        super(call, stream, next);
        frames = new Frames(call.carrier().account(), call, stream);
        toGateway = new Resampler(call.rate(), frames.rate());
        fromGateway = new Resampler(frames.rate(), call.rate());
    }

    @Override
    void opened() {
        write(frames.connected());
        write(frames.start(verb.parameters()));
    }

    @Override
    void received(String text) {
        JsonNode message = Trees.parse(text);
        switch (frames.check(message)) {
            case "media" -> {
                if (call.backlog().compareTo(MAX_QUEUED) > 0) {
                    throw new IllegalArgumentException("more than 10 minutes are queued");
                }
                call.play(fromGateway.process(frames.audio(message)));
            }
            case "mark" ->
                call.playout()
                        .mark(() -> write(frames.mark(message.at("/mark/name").asText())));
            case "dtmf" -> call.keysReceived(message.at("/dtmf/digit").asText());
            default -> call.cleared();
        }
    }

    @Override
    Map<String, String> lost() {
        // No carrier promises to play what is queued after a close.
        call.playout().clear();
        return Map.of();
    }

    @Override
    public void audio(short[] frame, boolean silent) {
        if (!isOpen()) {
            return;
        }
        timestampMs += 20;
        if (!silent || !call.has(Quirk.NO_FRAMES_IN_SILENCE)) {
            String message = frames.media(toGateway.process(frame), timestampMs);
            sent++;
            if (call.has(Quirk.REORDER) && sent % 5 == 1) {
                held.addFirst(message);
            } else {
                held.addLast(message);
            }
            if (call.has(Quirk.REORDER) && sent % 5 == 0) {
                return;
            }
        }
        if (holdFor > 0) {
            holdFor--;
            return;
        }
        while (!held.isEmpty()) {
            write(held.remove());
        }
        if (call.has(Quirk.JITTER)) {
            holdFor = random.nextInt(MAX_JITTER_FRAMES + 1);
        }
    }

    @Override
    public void key(char digit) {
        write(frames.key(digit));
    }

    @Override
    public void stop(Leaving how) {
        if (how == Leaving.NORMALLY || how == Leaving.STOP_ONLY) {
            write(frames.stop());
        }
        leave(how == Leaving.NORMALLY || how == Leaving.SOCKET_ONLY);
        call.playout().clear();
    }
}

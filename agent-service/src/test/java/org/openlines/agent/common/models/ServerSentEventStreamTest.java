package org.openlines.agent.common.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.testing.RecordingBackendListener;
import org.openlines.agent.testing.VirtualLoop;
import org.openlines.providers.Provider;
import org.openlines.testing.Broken;
import org.openlines.testing.Limit;
import org.openlines.testing.Parsing;

class ServerSentEventStreamTest {
    private static final class Events implements ServerSentEventStream.Listener {
        final List<String> seen = new ArrayList<>();

        @Override
        public boolean event(String name, String data) {
            seen.add(name + ":" + data);
            return false;
        }

        @Override
        public void ended() {
            seen.add("ended");
        }

        @Override
        public void failed(Throwable cause) {
            seen.add(cause.getMessage());
        }
    }

    @Property(seed = "1", tries = 500)
    void anyBodyReadsTheSameInAnyPiecesAndEnds(@ForAll Random random) {
        String body =
                Broken.text(random, ": wait\r\n\r\nevent: delta\ndata: {\"text\":\ndata: \"Zoë\"}\n\ndata: [DONE]\n\n");
        int piece = 1 + random.nextInt(9);

        assertThat(Parsing.<List<String>>reads(body, text -> read(text, piece)))
                .isEqualTo(read(body, 1 << 20))
                .endsWith("ended");
    }

    @Test
    void anAnswerHasALargestSize() {
        int most = Limit.most("Size of a model's answer");

        assertThat(read(":".repeat(most), 1 << 16)).containsExactly("ended");
        assertThat(read(":".repeat(most + 1), 1 << 16))
                .singleElement()
                .asString()
                .contains("more than 4 MB");
    }

    @Test
    void anAnswerThatTricklesHasALongestTime() {
        VirtualLoop loop = new VirtualLoop();
        RecordingBackendListener heard = new RecordingBackendListener();
        LlmAttempt attempt = new LlmAttempt(loop, Duration.ofSeconds(5), heard)
                .start(
                        (provider, ask, listener) -> Cancellable.NOTHING,
                        Provider.local("slow", "Slow", "m"),
                        LlmRequest.task("", "", "", 1));
        for (int seconds = 1;
                seconds < Limit.longest("Time of a model's answer").toSeconds();
                seconds++) {
            attempt.text("so ");
            loop.pass(1_000);
        }
        assertThat(heard.end).isNotDone();

        loop.pass(1_001);
        assertThat(heard.end).isCompletedExceptionally();
    }

    private static List<String> read(String body, int piece) {
        Events events = new Events();
        ServerSentEventStream stream = new ServerSentEventStream(events);
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        for (int at = 0; at < bytes.length; at += piece) {
            stream.onNext(List.of(ByteBuffer.wrap(bytes, at, Math.min(piece, bytes.length - at))));
        }
        stream.onComplete();
        return events.seen;
    }
}

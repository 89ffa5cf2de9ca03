package org.openlines.transcription.recognition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.net.http.WebSocket;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.providers.ProviderFailure;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenDeepgramTest {
    /** Long phrases, whose deadline is far off. */
    private static final int MILLIS = 20_000;

    /** The reader only ever asks it for the next message. */
    private static final WebSocket WIRE = (WebSocket) Proxy.newProxyInstance(
            BrokenDeepgramTest.class.getClassLoader(),
            new Class<?>[] {WebSocket.class},
            (proxy, method, arguments) -> null);

    @Property(seed = "1", tries = 150)
    void aBrokenMessageFailsTheSocketOrLeavesTheNextPhraseWhole(@ForAll Random random) {
        String message = Broken.text(
                random,
                result("Hello.", 0, true),
                result("Hello.", 0, true),
                result("Hel", 0, false),
                "{\"type\":\"Error\",\"description\":\"No.\"}");
        int cut = random.nextInt(message.length() + 1);
        DeepgramSocket socket = new DeepgramSocket(seconds -> {});
        CompletableFuture<RecognitionResult> first =
                socket.transcribe(SttProviderFixture.speech(1, MILLIS, PhraseAudio.Urgency.ON_AIR));

        boolean usable = Parsing.reads(message, text -> {
            socket.onText(WIRE, text.substring(0, cut), false);
            socket.onText(WIRE, text.substring(cut), true);
            return socket.usable();
        });
        CompletableFuture<RecognitionResult> next =
                socket.transcribe(SttProviderFixture.speech(2, MILLIS, PhraseAudio.Urgency.ON_AIR));
        if (usable) {
            socket.onText(WIRE, result("Good", 20, false), true);
            socket.onText(WIRE, result("Goodbye.", 20, true), true);
        }

        assertThat(CompletableFuture.allOf(first, next)).as(message).isDone();
        if (usable) {
            assertThat(next).as(message).isCompletedWithValue(RecognitionResult.of("Goodbye."));
        } else {
            assertThatThrownBy(next::join).hasCauseInstanceOf(ProviderFailure.class);
        }
    }

    @Test
    void aLateFinalThatLeavesOnlyThePauseAnswersItsPhrase() {
        DeepgramSocket socket = new DeepgramSocket(seconds -> {});
        CompletableFuture<RecognitionResult> words =
                socket.transcribe(SttProviderFixture.speech(1, MILLIS + 200, PhraseAudio.Urgency.ON_AIR));
        // The JDK's one timer thread runs this after the socket's own wait for a reply.
        CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(450, TimeUnit.MILLISECONDS))
                .join();

        socket.onText(WIRE, result("Yes.", 0, true).replace("from_finalize", "speech_final"), true);

        assertThat(words).isCompletedWithValue(RecognitionResult.of("Yes."));
    }

    private static String result(String text, int start, boolean isFinal) {
        return """
                {"type":"Results","start":%d,"duration":20.0,"is_final":%b,"from_finalize":%b,\
                "channel":{"alternatives":[{"transcript":"%s"}]}}""".formatted(start, isFinal, isFinal, text);
    }
}

package org.openlines.transcription.recognition;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.openlines.providers.Provider;

/**
 * Deepgram's live transcription for one leg. Speech is sent as it is spoken, and silence is not, so at a pause only a
 * {@code Finalize} is left to do. The socket opens with the first speech and stays for the next turn.
 */
final class DeepgramLive implements Recognizer {
    private final HttpClient http;
    private final Provider provider;
    private final DoubleConsumer secondsUsed;
    private @Nullable DeepgramSocket socket;
    private @Nullable RecognitionHints socketHints;

    DeepgramLive(HttpClient http, Provider provider, DoubleConsumer secondsUsed) {
        this.http = http;
        this.provider = provider;
        this.secondsUsed = secondsUsed;
    }

    @Override
    public synchronized void follow(long phrase, int offset, short[] audio, RecognitionHints hints) {
        // A socket that broke in mid-phrase is replaced at the pause, when the whole phrase is at hand.
        DeepgramSocket current = offset == 0 ? socketFor(phrase, hints) : socket;
        if (current != null) {
            current.send(phrase, offset, audio);
        }
    }

    @Override
    public CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech) {
        return socketFor(speech.phrase(), speech.hints()).transcribe(speech);
    }

    @Override
    public synchronized void close() {
        if (socket != null) {
            socket.retire();
        }
    }

    /** Hints are part of the address, so new ones wait for the next phrase. */
    private synchronized DeepgramSocket socketFor(long phrase, RecognitionHints hints) {
        if (socket == null || !socket.usable() || (!hints.equals(socketHints) && !socket.isAt(phrase))) {
            close();
            socket = new DeepgramSocket(secondsUsed);
            socketHints = hints;
            socket.connect(
                    http.newWebSocketBuilder().header("Authorization", "Token " + provider.key()), address(hints));
        }
        return socket;
    }

    private URI address(RecognitionHints hints) {
        StringBuilder query = new StringBuilder("/listen?encoding=linear16&sample_rate=" + PhraseAudio.RATE)
                .append("&channels=1&interim_results=true&endpointing=false&punctuate=true&filler_words=true")
                .append("&model=" + escape(provider.model()))
                .append("&language=" + escape(Objects.requireNonNullElse(hints.language(), "multi")));
        String parameter = provider.model().startsWith("nova-3") ? "&keyterm=" : "&keywords=";
        hints.names().forEach(name -> query.append(parameter).append(escape(name)));
        return provider.socketAt(query.toString());
    }

    private static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

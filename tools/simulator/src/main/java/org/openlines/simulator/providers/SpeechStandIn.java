package org.openlines.simulator.providers;

import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.sound.Sound;

/**
 * OpenAI-compatible transcription and speech, each after a fixed delay. Speech is a tone of {@link #VOICE_HZ} as long
 * as the text would take, unless {@link #speaksAs} says otherwise.
 */
public final class SpeechStandIn implements AutoCloseable {
    public static final double VOICE_HZ = 630;

    private static final int RATE = 24_000;
    private static final Duration PER_CHARACTER = Duration.ofMillis(60);

    private final Duration delay;
    private final HttpServer server;
    private final List<String> spoken = new CopyOnWriteArrayList<>();
    private volatile Function<Sound, String> ears = sound -> "I have a question about my order.";
    private volatile Function<String, Sound> voice = SpeechStandIn::tone;

    /** Listens on loopback; 0 takes a free port. */
    public SpeechStandIn(int port, Duration delay) {
        this.delay = delay;
        this.server = Loop.serve(port, this::handle);
    }

    /** The value for {@code OPENLINES_STT_URL} and {@code OPENLINES_TTS_URL}. */
    public URI url() {
        return URI.create("http://127.0.0.1:" + server.actualPort() + "/v1");
    }

    public void hearsAs(Function<Sound, String> transcriber) {
        ears = transcriber;
    }

    public void speaksAs(Function<String, Sound> speaker) {
        voice = speaker;
    }

    /** The texts that it was asked to speak. */
    public List<String> spoken() {
        return List.copyOf(spoken);
    }

    @Override
    public void close() {
        Loop.await(server::close);
    }

    private void handle(HttpServerRequest http, Buffer body) {
        Buffer answer;
        String type = "application/json";
        try {
            switch (http.path()) {
                case "/v1/audio/transcriptions" ->
                    answer =
                            Buffer.buffer(object("text", ears.apply(file(body))).toString());
                case "/v1/audio/speech" -> {
                    JsonNode request = Trees.parse(body.toString());
                    String format = request.path("response_format").asText("mp3");
                    answer = speech(request.path("input").asText(), format);
                    type = "audio/" + format;
                }
                default -> throw new IllegalArgumentException("No such route");
            }
        } catch (IllegalArgumentException e) {
            http.response().setStatusCode(400);
            answer = Buffer.buffer(object("error", object("message", String.valueOf(e.getMessage())))
                    .toString());
        }
        Buffer whole = answer;
        http.response().putHeader("Content-Type", type);
        Loop.after(delay, () -> http.response().end(whole));
    }

    private Buffer speech(String text, String format) {
        if (!Set.of("pcm", "wav").contains(format)) {
            throw new IllegalArgumentException("The stand-in makes pcm and wav, not " + format);
        }
        spoken.add(text);
        Sound sound = voice.apply(text).at(RATE);
        return Buffer.buffer(format.equals("pcm") ? sound.pcm() : sound.wav());
    }

    /** A WAV file states its own length, so the multipart body around it need not be parsed. */
    private static Sound file(Buffer body) {
        int start = body.toString(StandardCharsets.ISO_8859_1).indexOf("\r\n\r\nRIFF");
        if (start < 0) {
            throw new IllegalArgumentException("The stand-in takes WAV files");
        }
        return Sound.fromWav(body.getBytes(start + 4, body.length()));
    }

    private static Sound tone(String text) {
        return Sound.tone(VOICE_HZ, PER_CHARACTER.multipliedBy(text.length()), RATE);
    }
}

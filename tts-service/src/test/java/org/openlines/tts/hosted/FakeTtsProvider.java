package org.openlines.tts.hosted;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.openlines.audio.Pcm;
import org.openlines.audio.Wav;

/**
 * The speech providers' wire protocols on a real socket. A text is spoken as a level that follows from its length, in
 * pieces that end in mid-sample, and a request of the wrong form is refused.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class FakeTtsProvider implements AutoCloseable {
    enum Fault {
        NONE,
        UNAUTHORISED,
        LIMITED,
        /** As a vendor does it that has already answered 200 or 101. */
        ERROR_AFTER_OK,
        STALL,
        STALL_MIDWAY,
        ERROR_MIDWAY,
        BREAK_MIDWAY,
        WAV_HEADER,
        /** Sends half, and the rest at {@link #release}. */
        LATE
    }

    /** One answer under way. */
    private record Reply(Consumer<byte[]> sound, Runnable end, Runnable error, Runnable breakOff) {}

    static final String KEY = "secret-key";
    static final int SAMPLES = 4_800;

    final List<String> voicesUsed = new CopyOnWriteArrayList<>();
    final AtomicInteger socketsOpened = new AtomicInteger();
    final AtomicInteger connectionsClosed = new AtomicInteger();
    volatile Fault fault = Fault.NONE;

    /** Cartesia's notice before each answer is padded to this many characters. */
    volatile int noticeLength;

    private final List<Runnable> late = new CopyOnWriteArrayList<>();
    private final List<ServerWebSocket> sockets = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    FakeTtsProvider(Vertx vertx) {
        server = vertx.createHttpServer()
                .requestHandler(this::route)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    static short levelOf(String text) {
        return (short) (1_000 + text.strip().length());
    }

    Map<String, String> settingsFor(String provider) {
        String url = "http://127.0.0.1:" + server.actualPort();
        String prefix = provider.toUpperCase(Locale.ROOT);
        return switch (provider) {
            case "server" -> Map.of("OPENLINES_TTS_URL", url + "/v1", "OPENLINES_TTS_KEY", KEY);
            case "openai", "deepgram" -> Map.of(prefix + "_API_URL", url + "/v1", prefix + "_API_KEY", KEY);
            default -> Map.of(prefix + "_API_URL", url, prefix + "_API_KEY", KEY);
        };
    }

    void release() {
        late.forEach(Runnable::run);
    }

    void closeIdleSockets() {
        sockets.forEach(socket -> socket.close((short) 1008));
    }

    private void route(HttpServerRequest request) {
        String path = request.path();
        boolean signedIn = switch (path) {
            case "/v1/audio/speech", "/v1/audio/voices" -> ("Bearer " + KEY).equals(request.getHeader("Authorization"));
            case "/v1/speak" -> ("Token " + KEY).equals(request.getHeader("Authorization"));
            case "/tts/websocket", "/voices" ->
                KEY.equals(request.getHeader("X-API-Key")) && request.getHeader("Cartesia-Version") != null;
            default -> KEY.equals(request.getHeader("xi-api-key"));
        };
        if (!signedIn || fault == Fault.UNAUTHORISED) {
            refuse(request, 401);
        } else if (fault == Fault.LIMITED) {
            refuse(request, 429);
        } else if (path.endsWith("/voices")) {
            request.response().putHeader("Content-Type", "application/json").end(voices(request));
        } else if (path.equals("/tts/websocket")) {
            upgrade(request, this::cartesia);
        } else if (path.endsWith("/multi-stream-input")
                && "pcm_24000".equals(request.getParam("output_format"))
                && "eleven_flash_v2_5".equals(request.getParam("model_id"))) {
            upgrade(request, socket -> elevenLabs(socket, path.split("/", -1)[3]));
        } else {
            request.body().onSuccess(body -> rest(request, body.toJsonObject()));
        }
    }

    private void upgrade(HttpServerRequest request, Consumer<ServerWebSocket> protocol) {
        request.toWebSocket().onSuccess(socket -> {
            socketsOpened.incrementAndGet();
            sockets.add(socket);
            socket.exceptionHandler(ignored -> {}).closeHandler(closed -> connectionsClosed.incrementAndGet());
            protocol.accept(socket);
        });
    }

    private static void refuse(HttpServerRequest request, int status) {
        request.response()
                .setStatusCode(status)
                .putHeader("Retry-After", "30")
                .end("{\"error\":{\"message\":\"No, " + KEY + "\"}}");
    }

    private static String voices(HttpServerRequest request) {
        boolean first = request.getParam("next_page_token") == null && request.getParam("starting_after") == null;
        String id = first ? "ada" : "bob";
        return switch (request.path()) {
            case "/v2/voices" ->
                JsonObject.of(
                                "has_more",
                                first,
                                "next_page_token",
                                "p2",
                                "voices",
                                JsonArray.of(JsonObject.of(
                                        "voice_id",
                                        id,
                                        "name",
                                        id,
                                        "category",
                                        "premade",
                                        "labels",
                                        JsonObject.of("gender", first ? "female" : "male"))))
                        .encode();
            case "/voices" ->
                JsonObject.of(
                                "has_more",
                                first,
                                "data",
                                JsonArray.of(JsonObject.of(
                                        "id",
                                        id,
                                        "name",
                                        id,
                                        "language",
                                        "en",
                                        "gender",
                                        first ? "feminine" : "masculine")))
                        .encode();
            default -> "{\"voices\":[\"af_ada\",{\"id\":\"am_bob\",\"name\":\"Bob\"}]}";
        };
    }

    private void rest(HttpServerRequest request, JsonObject body) {
        boolean deepgram = request.path().equals("/v1/speak");
        boolean wellFormed = deepgram
                ? request.query().endsWith("&encoding=linear16&sample_rate=24000&container=none")
                : "pcm".equals(body.getString("response_format")) && body.containsKey("model");
        if (!wellFormed) {
            refuse(request, 400);
            return;
        }
        request.connection().closeHandler(closed -> connectionsClosed.incrementAndGet());
        HttpServerResponse response =
                request.response().setChunked(true).putHeader("Content-Type", "application/octet-stream");
        answer(
                deepgram ? request.getParam("model") : body.getString("voice"),
                body.getString(deepgram ? "text" : "input"),
                new Reply(
                        bytes -> response.write(Buffer.buffer(bytes)),
                        response::end,
                        () -> response.end(
                                "{\"error\":{\"message\":\"The model fell over in the middle of a sentence.\"}}"),
                        () -> request.connection().close()));
    }

    private void elevenLabs(ServerWebSocket socket, String voice) {
        Map<String, String> contexts = new HashMap<>();
        JsonObject wanted = JsonObject.of("stability", 0.4, "similarity_boost", 0.5, "speed", 1.0);
        Runnable error = () -> {
            socket.writeTextMessage("{\"message\":\"No.\",\"error\":\"detected_unusual_activity\",\"code\":1008}");
            socket.close((short) 1008);
        };
        socket.textMessageHandler(text -> {
            JsonObject message = new JsonObject(text);
            String id = message.getString("context_id");
            if (!contexts.containsKey(id)) {
                if (!" ".equals(message.getString("text")) || !wanted.equals(message.getJsonObject("voice_settings"))) {
                    error.run();
                }
                contexts.put(id, "");
            } else if (message.getBoolean("close_context", false)) {
                socket.writeTextMessage(
                        JsonObject.of("contextId", "abandoned", "audio", base64(sound("stray")), "isFinal", true)
                                .encode());
                answer(
                        voice,
                        contexts.remove(id),
                        new Reply(
                                bytes -> socket.writeTextMessage(
                                        JsonObject.of("contextId", id, "audio", base64(bytes), "isFinal", null)
                                                .encode()),
                                () -> socket.writeTextMessage(
                                        JsonObject.of("contextId", id, "audio", null, "isFinal", true)
                                                .encode()),
                                error,
                                socket::close));
            } else if (message.getBoolean("flush", false)
                    && message.getString("text").endsWith(" ")) {
                contexts.put(id, message.getString("text"));
            }
        });
    }

    private void cartesia(ServerWebSocket socket) {
        JsonObject format = JsonObject.of("container", "raw", "encoding", "pcm_s16le", "sample_rate", 24_000);
        Runnable error = () ->
                socket.writeTextMessage("{\"type\":\"error\",\"done\":true,\"status_code\":500,\"message\":\"No.\"}");
        socket.textMessageHandler(text -> {
            JsonObject message = new JsonObject(text);
            String id = message.getString("context_id");
            if (id == null
                    || !format.equals(message.getJsonObject("output_format"))
                    || message.getBoolean("continue", false)) {
                error.run();
                return;
            }
            socket.writeTextMessage(
                    JsonObject.of("type", "chunk", "context_id", "abandoned", "data", base64(sound("stray")))
                            .encode());
            String notice = JsonObject.of("type", "flush_done", "context_id", id, "flush_id", 1)
                    .encode();
            socket.writeTextMessage(" ".repeat(Math.max(0, noticeLength - notice.length())) + notice);
            answer(
                    message.getJsonObject("voice").getString("id"),
                    message.getString("transcript"),
                    new Reply(
                            bytes -> socket.writeTextMessage(JsonObject.of(
                                            "type", "chunk", "context_id", id, "data", base64(bytes), "done", false)
                                    .encode()),
                            () -> socket.writeTextMessage(JsonObject.of("type", "done", "context_id", id, "done", true)
                                    .encode()),
                            error,
                            socket::close));
        });
    }

    private void answer(String voice, String text, Reply reply) {
        Fault now = fault;
        voicesUsed.add(voice);
        if (now == Fault.STALL) {
            return;
        }
        if (now == Fault.ERROR_AFTER_OK) {
            reply.error().run();
            return;
        }
        byte[] all = now == Fault.WAV_HEADER ? Wav.of(Pcm.fromBytes(sound(text)), 24_000, 1) : sound(text);
        int half = all.length / 2 + 1;
        reply.sound().accept(Arrays.copyOf(all, 7));
        reply.sound().accept(Arrays.copyOfRange(all, 7, half));
        Runnable rest = () -> {
            reply.sound().accept(Arrays.copyOfRange(all, half, all.length));
            reply.end().run();
        };
        switch (now) {
            case ERROR_MIDWAY -> reply.error().run();
            case BREAK_MIDWAY -> reply.breakOff().run();
            case STALL_MIDWAY, LATE -> late.add(rest);
            default -> rest.run();
        }
    }

    private static byte[] sound(String text) {
        short[] samples = new short[SAMPLES];
        Arrays.fill(samples, levelOf(text));
        return Pcm.toBytes(samples);
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    @Override
    public void close() {
        server.close();
    }
}

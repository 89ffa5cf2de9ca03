package org.openlines.tts.hosted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.VoiceInfo;

/** Cartesia's socket. A context expires a second after its sound, so each piece of text has its own. */
public final class Cartesia implements Synthesizer {
    private static final int MAX_PAGES = 10;

    private final TtsHttpClient http;
    private final ProviderSocketPool sockets;
    private final String version;
    private final Supplier<String> language;

    public Cartesia(TtsHttpClient http, String version, Supplier<String> language) {
        this.http = http;
        this.sockets = new ProviderSocketPool(http);
        this.version = version;
        this.language = language;
    }

    @Override
    public void speak(Provider provider, Job job, Output output) throws IOException, InterruptedException {
        String id = UUID.randomUUID().toString();
        Map<String, Object> request = Map.of(
                "model_id",
                provider.model(),
                "context_id",
                id,
                "transcript",
                job.text(),
                "continue",
                false,
                "voice",
                Map.of("mode", "id", "id", job.voice()),
                "language",
                language.get(),
                "output_format",
                Map.of("container", "raw", "encoding", "pcm_s16le", "sample_rate", PcmStream.RATE),
                "max_buffer_delay_ms",
                0);
        sockets.speak(
                new ProviderSocketPool.Endpoint(provider.socketAt("/tts/websocket"), headers(provider)),
                new Context(id, List.of(request)),
                output);
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return List.of();
    }

    @Override
    public List<VoiceInfo> voices(Provider provider) throws IOException, InterruptedException {
        List<VoiceInfo> voices = new ArrayList<>();
        String next = "";
        for (int i = 0; i < MAX_PAGES; i++) {
            JsonNode page = http.getJson(provider.at("/voices?limit=100" + next), headers(provider));
            for (JsonNode voice : page.path("data")) {
                boolean automatic = voice.path("language").asText("en").equals(language.get())
                        && !voice.path("is_owner").asBoolean();
                voices.add(new VoiceInfo(
                        voice.path("id").asText(),
                        voice.path("name").asText(),
                        VoiceInfo.gender(voice.path("gender").asText()),
                        automatic));
                next = "&starting_after="
                        + TtsHttpClient.escape(voice.path("id").asText());
            }
            if (!page.path("has_more").asBoolean()) {
                break;
            }
        }
        return voices;
    }

    private Map<String, String> headers(Provider provider) {
        return Map.of("X-API-Key", Objects.requireNonNull(provider.key()), "Cartesia-Version", version);
    }

    private record Context(String id, List<Object> opening) implements ProviderSocketPool.Protocol {
        @Override
        public byte[] sound(JsonNode message) throws IOException {
            if (is(message, "error")) {
                throw ProviderFailure.ofStatus(message.path("status_code").asInt(500), null);
            }
            return is(message, "chunk") && message.path("data").isTextual()
                    ? message.path("data").binaryValue()
                    : new byte[0];
        }

        @Override
        public boolean isLast(JsonNode message) {
            return is(message, "done");
        }

        /** An error may name no context. */
        private boolean is(JsonNode message, String type) {
            return message.path("type").asText().equals(type)
                    && message.path("context_id").asText(id).equals(id);
        }
    }
}

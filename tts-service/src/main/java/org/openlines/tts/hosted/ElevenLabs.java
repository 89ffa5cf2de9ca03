package org.openlines.tts.hosted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.VoiceInfo;

/** ElevenLabs' multi-context socket, with a context for each piece of text. */
public final class ElevenLabs implements Synthesizer {
    private static final Map<String, Double> VOICE_SETTINGS =
            Map.of("stability", 0.4, "similarity_boost", 0.5, "speed", 1.0);
    private static final int MAX_PAGES = 10;

    /** For a key that may speak and may not list voices. */
    private static final List<VoiceInfo> PREMADE = List.of(
            new VoiceInfo("EXAVITQu4vr4xnSDxMaL", "Sarah", VoiceInfo.FEMALE, true),
            new VoiceInfo("JBFqnCBsd6RMkjVDRZzb", "George", VoiceInfo.MALE, true));

    private final TtsHttpClient http;
    private final ProviderSocketPool sockets;

    public ElevenLabs(TtsHttpClient http) {
        this.http = http;
        this.sockets = new ProviderSocketPool(http);
    }

    @Override
    public void speak(Provider provider, Job job, Output output) throws IOException, InterruptedException {
        URI url = provider.socketAt(
                "/v1/text-to-speech/%s/multi-stream-input?model_id=%s&output_format=pcm_%d&auto_mode=true&inactivity_timeout=180"
                        .formatted(
                                TtsHttpClient.escape(job.voice()),
                                TtsHttpClient.escape(provider.model()),
                                PcmStream.RATE));
        sockets.speak(
                new ProviderSocketPool.Endpoint(url, headers(provider)),
                new Context(UUID.randomUUID().toString(), job.text()),
                output);
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return PREMADE;
    }

    @Override
    public List<VoiceInfo> voices(Provider provider) throws IOException, InterruptedException {
        List<VoiceInfo> voices = new ArrayList<>();
        String next = "";
        for (int i = 0; i < MAX_PAGES; i++) {
            JsonNode page = http.getJson(provider.at("/v2/voices?page_size=100" + next), headers(provider));
            for (JsonNode voice : page.path("voices")) {
                // A clone is somebody's own voice, and is used only when it is named.
                voices.add(new VoiceInfo(
                        voice.path("voice_id").asText(),
                        voice.path("name").asText(),
                        VoiceInfo.gender(voice.path("labels").path("gender").asText()),
                        voice.path("category").asText().equals("premade")));
            }
            if (!page.path("has_more").asBoolean()) {
                break;
            }
            next = "&next_page_token="
                    + TtsHttpClient.escape(page.path("next_page_token").asText());
        }
        return voices;
    }

    private static Map<String, String> headers(Provider provider) {
        return Map.of("xi-api-key", Objects.requireNonNull(provider.key()));
    }

    private record Context(String id, String text) implements ProviderSocketPool.Protocol {
        @Override
        public List<Object> opening() {
            return List.of(
                    Map.of("context_id", id, "text", " ", "voice_settings", VOICE_SETTINGS),
                    Map.of("context_id", id, "text", text + " ", "flush", true),
                    Map.of("context_id", id, "close_context", true));
        }

        @Override
        public byte[] sound(JsonNode message) throws IOException {
            if (message.hasNonNull("error")) {
                throw switch (message.path("error").asText()) {
                    case "invalid_api_key", "authentication_required" -> ProviderFailure.ofStatus(401, null);
                    case "quota_exceeded" -> ProviderFailure.ofStatus(402, null);
                    case "voice_not_found", "voice_id_does_not_exist" -> ProviderFailure.ofStatus(404, null);
                    case "too_many_concurrent_requests", "system_busy" -> ProviderFailure.ofStatus(429, null);
                    default -> new ProviderFailure("reported an error", null);
                };
            }
            return isOurs(message) && message.path("audio").isTextual()
                    ? message.path("audio").binaryValue()
                    : new byte[0];
        }

        @Override
        public boolean isLast(JsonNode message) {
            return isOurs(message)
                    && (message.path("isFinal").asBoolean()
                            || message.path("is_final").asBoolean());
        }

        private boolean isOurs(JsonNode message) {
            return message.path("contextId")
                    .asText(message.path("context_id").asText(id))
                    .equals(id);
        }
    }
}

package org.openlines.tts.hosted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openlines.providers.Provider;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.VoiceInfo;

/** OpenAI, and any server that answers as it does. */
public final class OpenAiSpeech implements Synthesizer {
    /** Those that every OpenAI model has, and that compatible servers take as aliases. */
    private static final List<VoiceInfo> VOICES = VoiceInfo.named(
            List.of("nova", "shimmer", "coral", "sage", "alloy"), List.of("onyx", "echo", "ash", "fable"));

    private final TtsHttpClient http;

    public OpenAiSpeech(TtsHttpClient http) {
        this.http = http;
    }

    @Override
    public void speak(Provider provider, Job job, Output output) throws IOException, InterruptedException {
        var body =
                Map.of("model", provider.model(), "input", job.text(), "voice", job.voice(), "response_format", "pcm");
        http.postForSound(provider.at("/audio/speech"), headers(provider), body, output);
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return VOICES;
    }

    /** OpenAI has no list. Kokoro's names start with the language and the gender, as in {@code af_heart}. */
    @Override
    public List<VoiceInfo> voices(Provider provider) throws IOException, InterruptedException {
        if (provider.kind() != Provider.Kind.SERVER) {
            return VOICES;
        }
        List<VoiceInfo> voices = new ArrayList<>();
        for (JsonNode voice :
                http.getJson(provider.at("/audio/voices"), headers(provider)).path("voices")) {
            String id = voice.isTextual() ? voice.asText() : voice.path("id").asText();
            String gender = id.matches("[a-z]f_.*")
                    ? VoiceInfo.FEMALE
                    : id.matches("[a-z]m_.*") ? VoiceInfo.MALE : VoiceInfo.UNKNOWN;
            voices.add(new VoiceInfo(id, voice.path("name").asText(id), gender, id.matches("[ab][fm]_.*")));
        }
        return voices;
    }

    private static Map<String, String> headers(Provider provider) {
        return provider.key() == null ? Map.of() : Map.of("Authorization", "Bearer " + provider.key());
    }
}

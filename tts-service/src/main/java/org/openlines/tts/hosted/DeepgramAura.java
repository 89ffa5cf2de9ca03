package org.openlines.tts.hosted;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.openlines.providers.Provider;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.VoiceInfo;

/** Deepgram's streamed REST route. Its socket allows 20 flushes a minute, which a lively conversation passes. */
public final class DeepgramAura implements Synthesizer {
    private static final List<VoiceInfo> VOICES = VoiceInfo.named(
            List.of("thalia", "andromeda", "helena", "asteria", "luna"),
            List.of("apollo", "arcas", "aries", "orion", "zeus"));

    private final TtsHttpClient http;

    public DeepgramAura(TtsHttpClient http) {
        this.http = http;
    }

    @Override
    public void speak(Provider provider, Job job, Output output) throws IOException, InterruptedException {
        // Deepgram's name for a model holds the voice, as in aura-2-thalia-en. A whole name is taken as it is.
        String model = job.voice().contains("-") ? job.voice() : provider.model() + "-" + job.voice() + "-en";
        URI url = provider.at("/speak?model=%s&encoding=linear16&sample_rate=%d&container=none"
                .formatted(TtsHttpClient.escape(model), PcmStream.RATE));
        http.postForSound(url, Map.of("Authorization", "Token " + provider.key()), Map.of("text", job.text()), output);
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return VOICES;
    }
}

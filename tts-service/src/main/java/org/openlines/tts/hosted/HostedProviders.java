package org.openlines.tts.hosted;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.openlines.contracts.Settings;
import org.openlines.providers.Provider;
import org.openlines.tts.config.TtsConfig;
import org.openlines.tts.speech.Synthesizer;

/** Every provider but the local engine, in the default order. */
public final class HostedProviders {
    private HostedProviders() {}

    public static Map<Provider, Synthesizer> of(TtsConfig config, Settings settings, Supplier<String> language) {
        TtsHttpClient http = new TtsHttpClient(Duration.ofMillis(config.timeoutMs()));
        Map<Provider, Synthesizer> all = new LinkedHashMap<>();
        all.put(
                Provider.server("server", "The speech server", settings, "OPENLINES_TTS", "tts-1"),
                new OpenAiSpeech(http));
        all.put(
                Provider.vendor(
                        "elevenlabs",
                        "ElevenLabs",
                        settings,
                        "ELEVENLABS",
                        "https://api.elevenlabs.io",
                        "eleven_flash_v2_5"),
                new ElevenLabs(http));
        all.put(
                Provider.vendor("cartesia", "Cartesia", settings, "CARTESIA", "https://api.cartesia.ai", "sonic-3.5"),
                new Cartesia(http, config.cartesiaVersion(), language));
        all.put(
                Provider.vendor(
                        "deepgram", "Deepgram Aura", settings, "DEEPGRAM", "https://api.deepgram.com/v1", "aura-2"),
                new DeepgramAura(http));
        all.put(
                Provider.vendor(
                        "openai", "OpenAI speech", settings, "OPENAI", "https://api.openai.com/v1", "gpt-4o-mini-tts"),
                new OpenAiSpeech(http));
        return all;
    }
}

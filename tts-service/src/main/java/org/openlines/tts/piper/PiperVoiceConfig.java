package org.openlines.tts.piper;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.LongStream;
import org.openlines.contracts.Json;

/** A voice's {@code .onnx.json}: how text becomes its input, and how it is to be run. */
final class PiperVoiceConfig {
    private static final String PAD = "_";
    private static final String START = "^";
    private static final String END = "$";

    private final JsonNode config;

    PiperVoiceConfig(Path file) throws IOException {
        config = Json.MAPPER.readTree(file.toFile());
        if (!config.path("phoneme_id_map").has(PAD)) {
            throw new IOException(file + " has no phoneme_id_map");
        }
    }

    int rate() {
        return config.at("/audio/sample_rate").asInt(22_050);
    }

    /** @param tempo above 1 is faster than the voice was trained */
    float[] scales(double tempo) {
        return new float[] {
            (float) config.at("/inference/noise_scale").asDouble(0.667),
            (float) (config.at("/inference/length_scale").asDouble(1) / tempo),
            (float) config.at("/inference/noise_w").asDouble(0.8)
        };
    }

    /** Each code point is one phoneme. Those that the voice does not know are left out. */
    long[] ids(String text, Espeak espeak) throws IOException {
        LongStream.Builder ids = LongStream.builder();
        add(START, ids);
        phonemes(text, espeak).codePoints().mapToObj(Character::toString).forEach(phoneme -> {
            JsonNode replacements = config.path("phoneme_map").path(phoneme);
            if (replacements.isArray()) {
                replacements.forEach(replacement -> add(replacement.asText(), ids));
            } else {
                add(phoneme, ids);
            }
        });
        idsOf(END).forEach(id -> ids.add(id.asLong()));
        return ids.build().toArray();
    }

    private String phonemes(String text, Espeak espeak) throws IOException {
        if (config.path("phoneme_type").asText().equals("text")) {
            return Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD);
        }
        String language = config.at("/espeak/voice").asText("en-us");
        String phonemes = espeak.phonemes(text, language);
        // Piper's Brazilian voices were trained with this substitution, which their config files do not state.
        return language.equals("pt-br") ? phonemes.replace('c', 'k') : phonemes;
    }

    private void add(String phoneme, LongStream.Builder ids) {
        if (idsOf(phoneme).isArray()) {
            idsOf(phoneme).forEach(id -> ids.add(id.asLong()));
            idsOf(PAD).forEach(id -> ids.add(id.asLong()));
        }
    }

    private JsonNode idsOf(String phoneme) {
        return config.path("phoneme_id_map").path(phoneme);
    }
}

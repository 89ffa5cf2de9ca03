package org.openlines.transcription.whisper;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.openlines.contracts.Json;

/**
 * The ids that steer decoding, from {@code generation_config.json}.
 *
 * @param languages by ISO code; empty for a model that knows English alone
 */
record SpecialTokens(
        int end, int start, int transcribe, int noTimestamps, Map<String, Integer> languages, BitSet suppressed) {
    static SpecialTokens read(Path model) throws IOException {
        JsonNode config =
                Json.MAPPER.readTree(model.resolve("generation_config.json").toFile());
        if (!config.path("no_timestamps_token_id").isInt()
                || !config.path("eos_token_id").isInt()) {
            throw new IOException("its generation_config.json does not name Whisper's special tokens");
        }
        Map<String, Integer> languages = new HashMap<>();
        config.path("lang_to_id")
                .properties()
                .forEach(entry -> languages.put(
                        entry.getKey().replaceAll("[<|>]", ""), entry.getValue().asInt()));
        BitSet suppressed = new BitSet();
        config.path("suppress_tokens").forEach(id -> suppressed.set(id.asInt()));
        return new SpecialTokens(
                config.path("eos_token_id").asInt(),
                config.path("decoder_start_token_id").asInt(),
                config.path("task_to_id").path("transcribe").asInt(),
                config.path("no_timestamps_token_id").asInt(),
                languages,
                suppressed);
    }

    int noSpeech() {
        return noTimestamps - 1;
    }

    /** Opens a prompt. */
    int earlierText() {
        return noTimestamps - 2;
    }
}

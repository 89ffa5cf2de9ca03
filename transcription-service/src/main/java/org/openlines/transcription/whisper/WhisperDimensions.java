package org.openlines.transcription.whisper;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.openlines.contracts.Json;

/** The size of one Whisper model, from its {@code config.json}. */
record WhisperDimensions(int width, int mels, int encoderLayers, int decoderLayers, int positions) {
    static final int HEAD_WIDTH = 64;

    static WhisperDimensions read(Path model) throws IOException {
        JsonNode config = Json.MAPPER.readTree(model.resolve("config.json").toFile());
        if (!config.path("model_type").asText().equals("whisper")) {
            throw new IOException("its config.json is not that of a Whisper model");
        }
        return new WhisperDimensions(
                config.path("d_model").asInt(),
                config.path("num_mel_bins").asInt(),
                config.path("encoder_layers").asInt(),
                config.path("decoder_layers").asInt(),
                config.path("max_target_positions").asInt());
    }

    int heads() {
        return width / HEAD_WIDTH;
    }
}

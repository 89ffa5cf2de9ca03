package org.openlines.transcription.whisper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WhisperPartsTest {
    @TempDir
    Path folder;

    @Test
    void theFiltersAreSlaneys() {
        float[][] filters = LogMel.filters(80);

        assertThat(filters[0][1]).isCloseTo(0.02486259f, within(1e-7f));
        assertThat(filters[1][2]).isCloseTo(0.02287177f, within(1e-7f));
        assertThat(IntStream.range(0, 80 * 201)
                        .mapToDouble(i -> filters[i / 201][i % 201])
                        .sum())
                .isCloseTo(1.999024, within(1e-5));
    }

    @Test
    void aToneLightsItsBandAndSilenceLiesEightyDecibelsBelow() {
        short[] tone = new short[8_000];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (short) (8_000 * Math.sin(2 * Math.PI * 1_000 * i / Whisper.RATE));
        }

        FloatBuffer features = new LogMel(80).of(tone, 100);

        int loudest = IntStream.range(0, 80)
                .reduce((a, b) -> features.get(100 * a + 20) > features.get(100 * b + 20) ? a : b)
                .orElseThrow();
        assertThat(loudest).isEqualTo(26);
        assertThat(features.get(100 * loudest + 20) - features.get(100 * loudest + 90))
                .isCloseTo(2, within(0.02f));
    }

    @Test
    void aCharacterMaySpanTokensAndPairsMergeByRank() throws IOException {
        Path file = Files.writeString(
                folder.resolve("vocab.json"),
                "{\"Z\":0,\"o\":1,\"Ã\":2,\"«\":3,\"Ġ\":4,\"Zo\":5,\"ĠZ\":6,\"ĠZo\":7,\"<|endoftext|>\":8}");
        Vocabulary vocabulary = new Vocabulary(file, 8);

        assertThat(vocabulary.encode(" Zoë")).containsExactly(7, 2, 3);
        assertThat(vocabulary.decode(List.of(7, 2, 3))).isEqualTo(" Zoë");
    }

    @Test
    void halvesAreWidened() throws IOException {
        try (Safetensors weights = new Safetensors(weights("F16", 6, (short) 0x3C00, (short) 0xC100, (short) 1))) {
            Safetensors.Tensor tensor = weights.get("w");

            assertThat(List.of(tensor.get(0), tensor.get(1), tensor.get(2))).containsExactly(1f, -2.5f, 0x1p-24f);
        }
    }

    @Test
    void brokenWeightsAreRefusedWithTheCause() throws IOException {
        assertRefused(weights("F16", 6, (short) 1), "cut short");
        assertRefused(weights("BF16", 2, (short) 1), "w is BF16");
        assertRefused(weights("F16", 2, (short) 1), "not of the size");
        assertRefused(Files.writeString(folder.resolve("page"), "<html>Not found</html>"), "no safetensors file");
        assertRefused(Files.writeString(folder.resolve("empty"), ""), "cut short");
    }

    @Test
    void anotherKindOfModelNamesTheSetting() throws IOException {
        Files.writeString(folder.resolve("config.json"), "{\"model_type\":\"bert\"}");

        assertThatThrownBy(() -> new Whisper(folder, List.of(folder), 1))
                .hasMessageContainingAll("not that of a Whisper model", "OPENLINES_WHISPER_MODEL");
    }

    private static void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> {
                    try (Safetensors weights = new Safetensors(file)) {
                        weights.get("w");
                    }
                })
                .isInstanceOf(IOException.class)
                .hasMessageContaining(cause);
    }

    private Path weights(String type, int statedBytes, short... values) throws IOException {
        byte[] header = "{\"w\":{\"dtype\":\"%s\",\"shape\":[3],\"data_offsets\":[0,%d]}}"
                .formatted(type, statedBytes)
                .getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes =
                ByteBuffer.allocate(8 + header.length + 2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(header.length).put(header).asShortBuffer().put(values);
        return Files.write(Files.createTempFile(folder, "model", ""), bytes.array());
    }
}

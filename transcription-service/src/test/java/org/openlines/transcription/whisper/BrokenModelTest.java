package org.openlines.transcription.whisper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;
import org.openlines.testing.Scratch;

class BrokenModelTest {
    @Property(seed = "1", tries = 400)
    void weightsAreReadAsTheirShapeSaysOrRefused(@ForAll Random random) throws IOException {
        byte[] header = Broken.bytes(random, "{\"w\":{\"dtype\":\"F16\",\"shape\":[2,3],\"data_offsets\":[0,12]}}");
        byte[] whole = ByteBuffer.allocate(8 + header.length + 12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(header.length)
                .put(header)
                .array();

        try (Scratch scratch = Scratch.folder()) {
            Parsing.readsOrRefuses(
                            random.nextInt(4) == 0 ? Broken.bytes(random, whole) : whole, IOException.class, bytes -> {
                                try (Safetensors weights = new Safetensors(scratch.write("model", bytes))) {
                                    return weights.get("w");
                                }
                            })
                    .ifPresent(tensor -> assertThat(tensor.rows()).isBetween(1, tensor.size()));
        }
    }

    @Property(seed = "1", tries = 300)
    void aVocabularyIsUsableOrRefused(@ForAll Random random) throws IOException {
        byte[] json = Broken.bytes(random, "{\"Z\":0,\"o\":1,\"Ġ\":2,\"Zo\":3,\"ĠZo\":4}", "[]");

        try (Scratch scratch = Scratch.folder()) {
            Parsing.readsOrRefuses(
                            json, IOException.class, bytes -> new Vocabulary(scratch.write("vocab.json", bytes), 5))
                    .ifPresent(vocabulary -> {
                        assertThat(vocabulary.decode(List.of(0, 1, 2, 3, 4))).isNotEmpty();
                        assertThat(vocabulary.encode(" Zoë")).allMatch(id -> id >= 0 && id < 5);
                    });
        }
    }
}

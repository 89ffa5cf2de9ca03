package org.openlines.router.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.audio.Wav;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;
import org.openlines.testing.Scratch;

class BrokenFramingTest {
    @Property(seed = "1", tries = 300)
    void wavAndOggAreWalkedToTheirEndWhateverSizesTheyState(@ForAll Random random) throws IOException {
        byte[] oggPage = ("OggS" + "\0".repeat(22) + "\2\3\1abcd").getBytes(StandardCharsets.US_ASCII);
        byte[] file = Broken.bytes(random, random.nextBoolean() ? oggPage : Wav.of(new short[8], 8_000, 1));

        try (Scratch scratch = Scratch.folder()) {
            assertThat(Parsing.readsOrRefuses(
                            file, IOException.class, bytes -> Decoder.endsEarly(scratch.write("upload", bytes))))
                    .isPresent();
        }
    }
}

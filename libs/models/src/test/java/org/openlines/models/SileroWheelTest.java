package org.openlines.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;
import org.openlines.testing.Scratch;

class SileroWheelTest {
    @Property(seed = "1", tries = 200)
    void aDamagedWheelLeavesTheModelToTheOtherSource(@ForAll Random random) throws IOException {
        ByteArrayOutputStream wheel = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(wheel)) {
            ZipEntry entry = new ZipEntry("silero_vad/data/silero_vad.onnx");
            entry.setTime(0);
            zip.putNextEntry(entry);
            zip.write(new byte[500]);
        }
        try (Scratch scratch = Scratch.folder()) {
            Path target = scratch.path().resolve("silero_vad.onnx");

            assertThat(Parsing.readsOrRefuses(Broken.bytes(random, wheel.toByteArray()), IOException.class, bytes -> {
                        scratch.write("silero.whl", bytes);
                        return SileroWheel.extract(scratch.path(), target);
                    }))
                    .contains(false);
            assertThat(target).doesNotExist();
        }
    }
}

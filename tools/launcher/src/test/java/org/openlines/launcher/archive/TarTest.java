package org.openlines.launcher.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;
import org.openlines.testing.Scratch;

class TarTest {
    @Property(seed = "1", tries = 300)
    void aDamagedArchiveIsUnpackedInsideItsFolderOrRefused(@ForAll Random random) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        try (Tar tar = new Tar(whole)) {
            tar.addText("shows/Zoë/index.json", "{}");
        }
        byte[] archive = whole.toByteArray();
        // Most of an archive is padding, so the damage is put at the start of one of its first blocks.
        int at = 512 * random.nextInt(3);
        byte[] damaged = Broken.bytes(random, Arrays.copyOfRange(archive, at, at + 160));
        System.arraycopy(damaged, 0, archive, at, Math.min(512, damaged.length));

        try (Scratch scratch = Scratch.folder()) {
            Path folder = Files.createDirectory(scratch.path().resolve("data"));
            Parsing.readsOrRefuses(archive, IOException.class, bytes -> {
                Tar.unpack(new ByteArrayInputStream(bytes), folder, Tar.Links.REFUSED);
                return true;
            });

            assertThat(scratch.path().toFile().list()).containsExactly("data");
        }
    }
}

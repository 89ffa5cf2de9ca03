package org.openlines.launcher.archive;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPOutputStream;

/** Writes a {@code .tar.gz} that only its owner can read, and that has its name only once it is whole. */
final class Archives {
    interface Contents {
        void addTo(Tar tar) throws IOException;
    }

    private static final int BUFFER_BYTES = 1 << 16;

    private Archives() {}

    static void write(Path file, Contents contents) throws IOException {
        Path draft = Files.createTempFile(Files.createDirectories(file.getParent()), ".draft", "");
        draft.toFile().deleteOnExit();
        try (Tar tar = new Tar(new BufferedOutputStream(quickGzip(Files.newOutputStream(draft)), BUFFER_BYTES))) {
            contents.addTo(tar);
        }
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Jars and recordings gain little from more effort. */
    private static OutputStream quickGzip(OutputStream out) throws IOException {
        return new GZIPOutputStream(out, BUFFER_BYTES) {
            {
                def.setLevel(2);
            }
        };
    }
}

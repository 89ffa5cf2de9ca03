package org.openlines.launcher.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Failure;
import org.openlines.launcher.studio.DataFolder;

/** A stopped studio's data folder in one file. */
final class Backup {
    private static final String MARK = "openlines-backup";
    private static final String FORMAT = "1";

    /** What is made again by itself: logs, caches, and the last minutes of live audio. */
    private static final String LEFT_OUT =
            "(lock|run|logs|tts/cache|transcription/whisper-graphs|kafka/audio\\.[^/]+)(/.*)?";

    private Backup() {}

    static void write(DataFolder data, Path file) throws IOException, InterruptedException {
        if (!Files.exists(data.secrets())) {
            throw new Failure("There is no studio in " + data.root() + ". Name its folder with --data.");
        }
        if (Files.exists(file)) {
            throw new Failure(file + " exists already. Give another name.");
        }
        if (file.startsWith(data.root())) {
            throw new Failure("A backup cannot go inside the data folder. Give a place outside " + data.root() + ".");
        }
        FileChannel lock = data.lock("Stop it first: a copy of its open databases would not be whole.");
        try (lock) {
            Archives.write(file, tar -> {
                tar.addText(MARK, FORMAT);
                tar.addContents(data.root(), name -> !name.matches(LEFT_OUT));
            });
        }
    }

    /** Nothing is overwritten, and nothing is put in place until all of the file has proved sound. */
    static void restore(Path file, DataFolder data) throws IOException, InterruptedException {
        if (!Files.isRegularFile(file)) {
            throw new Failure(file + " is no file. Give one that ./openlines backup made.");
        }
        FileChannel lock = data.lock("Restore into another folder with --data.");
        try (lock) {
            Path draft = data.root().resolve(".restoring");
            Disk.deleteTree(draft);
            if (Disk.list(data.root()).stream()
                    .anyMatch(entry -> !entry.equals(data.lockFile()) && !entry.endsWith("lost+found"))) {
                throw new Failure(
                        data.root() + " is not empty. Move it away, or restore into another folder with --data.");
            }
            try {
                unpack(file, Disk.privateFolder(draft));
                for (Path entry : Disk.list(draft)) {
                    Files.move(entry, data.root().resolve(entry.getFileName()), StandardCopyOption.ATOMIC_MOVE);
                }
            } finally {
                Disk.deleteTree(draft);
            }
        }
    }

    private static void unpack(Path file, Path folder) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(raw, 1 << 16)) {
            Tar.unpack(in, folder, Tar.Links.REFUSED);
            // The checksum comes at the very end.
            in.transferTo(OutputStream.nullOutputStream());
        } catch (EOFException | ZipException e) {
            throw new Failure(file + " is cut short, damaged, or no backup. Nothing was restored.", e);
        } catch (IOException e) {
            throw new Failure("Nothing was restored from " + file + ": " + e.getMessage(), e);
        }
        Path mark = folder.resolve(MARK);
        if (!Files.isRegularFile(mark)) {
            throw new Failure(file + " is not a backup of a studio. Nothing was restored.");
        }
        if (!Files.readString(mark).equals(FORMAT)) {
            throw new Failure(file + " is from a newer version of Open Lines. Upgrade, and restore it then.");
        }
        Files.delete(mark);
    }
}

package org.openlines.launcher.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Writes and unpacks tar archives. */
public final class Tar implements AutoCloseable {
    /** A link in an archive from elsewhere could lead a later entry out of the folder. */
    public enum Links {
        KEPT,
        REFUSED
    }

    private record Added(Path source, String name) {}

    private static final int OWNER_MAY_RUN = 0100;

    private final TarArchiveOutputStream out;
    private final Map<Long, Added> jars = new HashMap<>();

    Tar(OutputStream target) {
        out = new TarArchiveOutputStream(target, "UTF-8");
        out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        out.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        out.setAddPaxHeadersForNonAsciiNames(true);
    }

    /** Adds what is in a folder, as far as its names from there are wanted. Links are followed. */
    void addContents(Path folder, Predicate<String> wanted) throws IOException {
        for (Path path : tree(folder)) {
            String name = folder.relativize(path).toString();
            if (!name.isEmpty() && wanted.test(name)) {
                addOne(path, name);
            }
        }
    }

    /** Adds a file or a whole folder. A jar that is in the archive already becomes a hard link: services share most. */
    void addSharingJars(Path source, String name) throws IOException {
        for (Path path : tree(source)) {
            String entryName = Path.of(name).resolve(source.relativize(path)).toString();
            Added twin =
                    entryName.endsWith(".jar") ? jars.putIfAbsent(Files.size(path), new Added(path, entryName)) : null;
            if (twin != null && Files.mismatch(twin.source(), path) < 0) {
                TarArchiveEntry link = new TarArchiveEntry(entryName, TarConstants.LF_LINK);
                link.setLinkName(twin.name());
                out.putArchiveEntry(link);
                out.closeArchiveEntry();
            } else {
                addOne(path, entryName);
            }
        }
    }

    private static List<Path> tree(Path root) throws IOException {
        try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
            return tree.sorted().toList();
        }
    }

    void addText(String name, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(bytes.length);
        out.putArchiveEntry(entry);
        out.write(bytes);
        out.closeArchiveEntry();
    }

    private void addOne(Path path, String name) throws IOException {
        boolean folder = Files.isDirectory(path);
        TarArchiveEntry entry = new TarArchiveEntry(folder ? name + "/" : name);
        entry.setModTime(Files.getLastModifiedTime(path));
        if (!folder) {
            entry.setSize(Files.size(path));
            entry.setMode(Files.isExecutable(path) ? 0100755 : 0100644);
        }
        out.putArchiveEntry(entry);
        if (!folder) {
            Files.copy(path, out);
        }
        out.closeArchiveEntry();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** Leaves {@code source} open. */
    public static void unpack(InputStream source, Path folder, Links links) throws IOException {
        TarArchiveInputStream in = new TarArchiveInputStream(source, "UTF-8");
        for (TarArchiveEntry entry; (entry = in.getNextEntry()) != null; ) {
            Path target = folder.resolve(entry.getName()).normalize();
            boolean link = entry.isSymbolicLink() || entry.isLink();
            if (!target.startsWith(folder) || (link && links == Links.REFUSED)) {
                throw new IOException("its entry " + entry.getName() + " leads out of the folder");
            }
            Files.createDirectories(entry.isDirectory() ? target : target.getParent());
            if (entry.isSymbolicLink()) {
                Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
            } else if (entry.isLink()) {
                Files.createLink(target, folder.resolve(entry.getLinkName()));
            } else if (!entry.isDirectory()) {
                Files.copy(in, target);
                setMode(target, (entry.getMode() & OWNER_MAY_RUN) != 0);
                Files.setLastModifiedTime(target, entry.getLastModifiedTime());
            }
        }
    }

    public static void setMode(Path file, boolean executable) throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(executable ? "rwx------" : "rw-------"));
    }
}

package org.openlines.launcher.process;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.openlines.contracts.Service;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Installation;

/**
 * Java's and the libraries' classes, parsed and verified once for all of a studio's JVMs. The first start notes which
 * they are. A JVM takes a class from an archive only if its bytes are unchanged, so archives outlive a build.
 */
public final class SharedClasses {
    private static final String LIST = "classes.list";
    /** So that going back and forth between two versions makes none again. */
    private static final int KEPT_BESIDE = 1;

    /** An archive is for one width of pointers, and ZGC's are wide. */
    private enum Archive {
        NARROW("narrow.jsa", "-XX:+UseSerialGC"),
        WIDE("wide.jsa", "-XX:+UseZGC");

        final String file;
        final String collector;

        Archive(String file, String collector) {
            this.file = file;
            this.collector = collector;
        }
    }

    private final Path home;
    private final Path cache;
    private final Path folder;
    private final Path logs;
    private final boolean usable;

    private final boolean made;

    /** @param logs where the first start notes its classes */
    public SharedClasses(Installation installation, Path cache, Path logs) throws IOException {
        this.home = installation.home();
        this.cache = cache;
        this.folder = cache.resolve(version(installation));
        this.logs = Files.createDirectories(logs);
        // A JVM would split the archive's path there.
        usable = !folder.toString().contains(File.pathSeparator);
        made = Files.isDirectory(folder);
    }

    public boolean missing() {
        return usable && !made;
    }

    /** Its own options stay last, and so win. A program that is not Java is left as it is. */
    public Program fit(Program program, Path workingDirectory) {
        List<String> command = new ArrayList<>(program.command());
        int java = command.indexOf(Installation.java());
        if (java < 0 || !usable) {
            return program;
        }
        Archive archive = command.contains(Archive.WIDE.collector) ? Archive.WIDE : Archive.NARROW;
        // Relative, since the option is split at colons.
        Path log = workingDirectory.relativize(logs.resolve(program.name()));
        command.add(
                java + 1,
                made
                        ? "-XX:SharedArchiveFile=" + folder.resolve(archive.file)
                        : "-Xlog:class+load=debug:file=" + log + ":none:filecount=0");
        return new Program(program.name(), command, program.environment(), program.stopSignal(), program.preparation());
    }

    /** From what the fitted programs have loaded so far. */
    public void make() throws IOException, InterruptedException {
        dropOlder();
        Disk.makeOnce(folder, draft -> {
            Files.write(draft.resolve(LIST), loaded());
            dump(draft);
            Files.delete(draft.resolve(LIST));
        });
    }

    private List<String> loaded() throws IOException {
        ClassList classes = new ClassList();
        for (Path log : Disk.list(logs)) {
            classes.add(Files.readAllLines(log, StandardCharsets.ISO_8859_1));
        }
        if (classes.lines().isEmpty()) {
            throw new IOException("this Java does not tell which classes it loads");
        }
        return classes.lines();
    }

    private void dump(Path draft) throws IOException, InterruptedException {
        List<Process> dumps = new ArrayList<>();
        try {
            for (Archive archive : Archive.values()) {
                dumps.add(startDump(archive, draft));
            }
            for (Process dump : dumps) {
                if (dump.waitFor() != 0) {
                    throw new IOException("java -Xshare:dump ended with status " + dump.exitValue());
                }
            }
        } finally {
            dumps.forEach(Process::destroy);
        }
        // A JVM crashes on an archive that a power cut has left in part.
        for (Archive archive : Archive.values()) {
            try (FileChannel file = FileChannel.open(draft.resolve(archive.file))) {
                file.force(true);
            }
        }
    }

    /** Below everything else, since calls are being taken already. */
    private Process startDump(Archive archive, Path draft) throws IOException {
        return new ProcessBuilder(
                        "nice",
                        "-n",
                        "19",
                        Installation.java(),
                        "-Xshare:dump",
                        "-Xmx256m",
                        archive.collector,
                        "-XX:SharedClassListFile=" + draft.resolve(LIST),
                        "-XX:SharedArchiveFile=" + draft.resolve(archive.file))
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private void dropOlder() throws IOException {
        for (Path older : Disk.list(cache).stream()
                .sorted(Comparator.comparingLong((Path each) -> each.toFile().lastModified())
                        .reversed())
                .skip(KEPT_BESIDE)
                .toList()) {
            Disk.deleteTree(older);
        }
    }

    /** Changes with Java, and with the libraries, whose names hold their versions. */
    private static String version(Installation installation) throws IOException {
        StringBuilder parts = new StringBuilder(Installation.java() + System.getProperty("java.vm.version"));
        for (Service service : Service.values()) {
            Disk.list(installation.application(service).resolve("lib/main"))
                    .forEach(library -> parts.append(library.getFileName()));
        }
        return UUID.nameUUIDFromBytes(parts.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}

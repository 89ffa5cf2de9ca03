package org.openlines.launcher.process;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.launcher.Disk;

/** A file for each process, which appends to it directly, so that a busy launcher never holds a service up. */
public record Logs(Path folder) {
    static final long MAX_BYTES = 10 << 20;

    private static final int TAIL_BYTES = 64 << 10;
    private static final int TAIL_LINES = 12;
    private static final Pattern EXPLAINED =
            Pattern.compile("(?:Settings\\$Invalid|ModelUnavailable): (.+?)(?:\\\\n|$)", Pattern.MULTILINE);

    public Path of(String name) {
        return folder.resolve(name + ".log");
    }

    /** Moves the contents of each full log to {@code NAME.log.1}. */
    public void rotate() throws IOException {
        for (Path log : Disk.list(folder)) {
            if (log.toString().endsWith(".log") && Files.size(log) > MAX_BYTES) {
                Files.copy(log, Path.of(log + ".1"), StandardCopyOption.REPLACE_EXISTING);
                try (FileChannel file = FileChannel.open(log, StandardOpenOption.WRITE)) {
                    file.truncate(0);
                }
            }
        }
    }

    long size(String name) {
        return of(name).toFile().length();
    }

    /** The end of what a process wrote from {@code offset} on. */
    String since(String name, long offset) {
        try (RandomAccessFile file = new RandomAccessFile(of(name).toFile(), "r")) {
            long length = file.length();
            long from = Math.max(offset <= length ? offset : 0, length - TAIL_BYTES);
            byte[] tail = new byte[(int) (length - from)];
            file.seek(from);
            file.readFully(tail);
            return new String(tail, StandardCharsets.UTF_8);
        } catch (IOException e) {
            return "Its log cannot be read: " + e.getMessage();
        }
    }

    /** The message of a refused setting or a missing model, which no restart will mend. */
    static Optional<String> explanation(String output) {
        Matcher explained = EXPLAINED.matcher(output);
        return explained.find() ? Optional.of(explained.group(1)) : Optional.empty();
    }

    static String lastWords(String output) {
        List<String> lines = output.lines()
                .filter(line -> !line.matches("\\s*(at .*|\\.\\.\\. \\d+ more)?"))
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
    }
}

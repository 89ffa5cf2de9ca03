package org.openlines.router.ffmpeg;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openlines.router.mixer.Frames;

/** One run of the FFmpeg that ships with the product. Closing it ends the process. */
public final class Ffmpeg implements AutoCloseable {
    /** The router's own audio: stereo, 16-bit, 48 kHz. */
    public static final List<String> RAW = List.of("-f", "s16le", "-ar", Integer.toString(Frames.RATE), "-ac", "2");

    /** The first line of a file of {@link #tag}s. */
    public static final String METADATA = ";FFMETADATA1\n";

    private static final Path NICE = Path.of("/usr/bin/nice");
    private static final int LOG_ENDS = 16_000;

    private final Process process;
    private final StringBuilder log = new StringBuilder();
    private final Thread logReader = new Thread(this::readLog, "ffmpeg-log");

    private Ffmpeg(List<String> prefix, Object[] arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(FfmpegProgram.path(), "-hide_banner", "-nostats", "-nostdin", "-y"));
        for (Object argument : arguments) {
            if (argument instanceof List<?> several) {
                several.forEach(one -> command.add(one.toString()));
            } else {
                // The prefix keeps a file's name from being read as an option or a protocol.
                command.add(argument instanceof Path file ? "file:" + file.toAbsolutePath() : argument.toString());
            }
        }
        process = new ProcessBuilder(command).start();
        logReader.setDaemon(true);
        logReader.start();
    }

    /** @param arguments each a word, a list of words, or a file's {@link Path} */
    public static Ffmpeg live(Object... arguments) throws IOException {
        return new Ffmpeg(List.of(), arguments);
    }

    /** As {@link #live}, at a low CPU priority. */
    public static Ffmpeg background(Object... arguments) throws IOException {
        return new Ffmpeg(Files.isExecutable(NICE) ? List.of(NICE.toString()) : List.of(), arguments);
    }

    /** A line of a metadata file. Its reader takes a backslash at the end for an escape, so a space follows one. */
    public static String tag(String name, String value) {
        String line = value.replaceAll("\\p{Cntrl}", " ").replaceAll("[=;#\\\\]", "\\\\$0");
        return name + "=" + line + (line.endsWith("\\") ? " \n" : "\n");
    }

    public OutputStream input() {
        return process.getOutputStream();
    }

    public InputStream output() {
        return process.getInputStream();
    }

    /** Ends its input and waits. True if it succeeded in time. */
    public boolean finish(Duration wait) throws IOException {
        try {
            input().close();
            if (!process.waitFor(wait.toMillis(), TimeUnit.MILLISECONDS)) {
                return false;
            }
            logReader.join(wait.toMillis());
            return process.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Stopped while waiting for FFmpeg");
        }
    }

    /** The start and the end of what it has printed. */
    public synchronized String log() {
        return log.toString();
    }

    @Override
    public void close() {
        process.toHandle().destroyForcibly();
    }

    private void readLog() {
        byte[] buffer = new byte[1024];
        try (InputStream in = process.getErrorStream()) {
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                note(new String(buffer, 0, count, StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            note(e.toString());
        }
    }

    private synchronized void note(String text) {
        log.append(text);
        if (log.length() > 2 * LOG_ENDS) {
            log.delete(LOG_ENDS, log.length() - LOG_ENDS);
        }
    }
}

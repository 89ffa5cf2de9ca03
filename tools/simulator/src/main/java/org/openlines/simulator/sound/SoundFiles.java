package org.openlines.simulator.sound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.openlines.audio.Pcm;

/** Reads WAV, FLAC, MP3, M4A and Ogg files, at any rate and channel count, through FFmpeg. */
public final class SoundFiles {
    public static final Duration LONGEST = Duration.ofHours(1);

    private static final int RATE = 16_000;
    private static final int CANNOT_LINK = 127;
    private static final String LACKS_LIBRARIES = "cannot be decoded, because FFmpeg does not run on this computer."
            + " Run ./openlines doctor, which says what it lacks.";

    private SoundFiles() {}

    /** @throws IllegalArgumentException with a message for the user, which names the file and the cause */
    public static Sound read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw refusal(
                    file, Files.isDirectory(file) ? "is a folder. Name the sound files in it." : "does not exist.");
        }
        if (!Files.isReadable(file)) {
            throw refusal(file, "cannot be read. Check its permissions.");
        }
        // Only plain sound formats: a playlist would make FFmpeg open other files and addresses.
        ProcessBuilder command = new ProcessBuilder(
                        program(file),
                        "-nostdin",
                        "-v",
                        "quiet",
                        "-protocol_whitelist",
                        "file",
                        "-format_whitelist",
                        "wav,w64,aiff,flac,mp3,aac,mov,ogg",
                        "-i",
                        "file:" + file.toAbsolutePath(),
                        "-vn",
                        "-t",
                        Long.toString(LONGEST.toSeconds() + 1),
                        "-ac",
                        "1",
                        "-ar",
                        Integer.toString(RATE),
                        "-f",
                        "s16le",
                        "-")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        Sound sound;
        try {
            Process process = command.start();
            sound = new Sound(Pcm.fromBytes(process.getInputStream().readAllBytes()), RATE);
            int status = process.onExit().join().exitValue();
            if (status == CANNOT_LINK) {
                throw refusal(file, LACKS_LIBRARIES);
            }
            if (status != 0) {
                throw refusal(file, "is damaged, or is not WAV, FLAC, MP3, M4A or Ogg audio.");
            }
        } catch (IOException e) {
            throw refusal(file, "cannot be decoded, because FFmpeg does not run: " + e.getMessage());
        }
        if (sound.samples().length == 0) {
            throw refusal(file, "holds no sound.");
        }
        if (sound.length().compareTo(LONGEST) > 0) {
            throw refusal(file, "is longer than an hour. Cut it shorter.");
        }
        return sound;
    }

    private static String program(Path file) {
        try {
            return Loader.load(ffmpeg.class);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(file + " " + LACKS_LIBRARIES, e);
        }
    }

    private static IllegalArgumentException refusal(Path file, String cause) {
        return new IllegalArgumentException(file + " " + cause);
    }
}

package org.openlines.router.media;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.router.ffmpeg.Ffmpeg;
import org.openlines.router.mixer.Frames;
import org.openlines.service.Problem;

/** Decodes a file whole and ahead of time, so that a fault in it shows when it is added and never on air. */
final class Decoder {
    static final long MAX_BYTES = 200L << 20;
    static final int MAX_MINUTES = 60;

    /** FFmpeg also reads playlists and scripts, which name other files. */
    private static final String FORMATS = "mp3,wav,flac,mov,ogg";

    private static final Duration WAIT = Duration.ofMinutes(5);
    private static final Pattern STATED_LENGTH = Pattern.compile("(?m)^  Duration: (\\d+):(\\d\\d):(\\d\\d\\.\\d+)");
    private static final double PADDING_SECONDS = 0.2;
    private static final int OGG_PAGE = 0x4f676753;
    private static final int RIFF = 0x52494646;
    private static final int DATA = 0x64617461;

    private Decoder() {}

    /** @throws Problem naming the file, if it is refused */
    static void decode(String name, Path file, Path decoded) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw tooLarge(name);
        }
        if (endsEarly(file)) {
            throw cutShort(name);
        }
        try (Ffmpeg ffmpeg = Ffmpeg.background(
                "-protocol_whitelist",
                "file",
                "-format_whitelist",
                FORMATS,
                "-i",
                file,
                "-map",
                "0:a:0",
                "-t",
                60 * MAX_MINUTES + 1,
                Ffmpeg.RAW,
                decoded)) {
            if (!ffmpeg.finish(WAIT) || Files.size(decoded) == 0) {
                throw ffmpeg.log().contains("moov atom not found") ? cutShort(name) : notAudio(name);
            }
            double seconds = seconds(decoded);
            if (seconds > 60 * MAX_MINUTES) {
                throw Problem.badRequest("\"%s\" is longer than %d minutes.".formatted(name, MAX_MINUTES));
            }
            if (seconds < statedSeconds(ffmpeg.log()) - PADDING_SECONDS) {
                throw cutShort(name);
            }
        }
    }

    static double seconds(Path decoded) throws IOException {
        return Files.size(decoded) / (4.0 * Frames.RATE);
    }

    static Problem tooLarge(String name) {
        return new Problem(413, "\"%s\" is larger than %d MB.".formatted(name, MAX_BYTES >> 20));
    }

    private static Problem notAudio(String name) {
        return Problem.badRequest(
                "\"%s\" is not audio that can be played: use MP3, WAV, FLAC, M4A or Ogg.".formatted(name));
    }

    private static Problem cutShort(String name) {
        return Problem.badRequest("\"%s\" is cut short. Copy or export it again.".formatted(name));
    }

    private static double statedSeconds(String log) {
        Matcher length = STATED_LENGTH.matcher(log);
        if (log.contains("Estimating duration from bitrate") || !length.find()) {
            return 0;
        }
        return 3_600 * Double.parseDouble(length.group(1))
                + 60 * Double.parseDouble(length.group(2))
                + Double.parseDouble(length.group(3));
    }

    /** FFmpeg takes the length of WAV and Ogg from what is there, so only their own framing shows a cut. */
    static boolean endsEarly(Path file) throws IOException {
        if (Files.size(file) < Integer.BYTES) {
            return false;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            int magic = in.readInt();
            if (magic == RIFF) {
                skipWave(in);
            } else if (magic == OGG_PAGE) {
                skipOggPages(in);
            }
            return false;
        } catch (EOFException e) {
            return true;
        }
    }

    private static void skipWave(DataInputStream in) throws IOException {
        in.skipNBytes(8);
        while (in.available() > 0) {
            boolean data = in.readInt() == DATA;
            long size = Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
            if (data) {
                // A program that wrote to a pipe could not know the size, and states a huge one.
                in.skipNBytes(size >= Integer.MAX_VALUE - 0xFFFF ? 0 : size);
                return;
            }
            in.skipNBytes(size + size % 2);
        }
    }

    private static void skipOggPages(DataInputStream in) throws IOException {
        do {
            in.skipNBytes(22);
            int size = 0;
            for (int segments = in.readUnsignedByte(); segments > 0; segments--) {
                size += in.readUnsignedByte();
            }
            in.skipNBytes(size);
        } while (in.available() > 0 && in.readInt() == OGG_PAGE);
    }
}

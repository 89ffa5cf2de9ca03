package org.openlines.router.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/** Where the bundled FFmpeg is. On Linux it links against libraries that a bare server lacks. */
public final class FfmpegProgram {
    private static final Pattern MISSING = Pattern.compile("(lib[\\w.+-]+): cannot open shared object file");

    private static @Nullable String working;

    /** A class that failed to load names the library only the first time. */
    private static @Nullable String unlinked;

    private FfmpegProgram() {}

    /** For {@code ./openlines doctor}: prints what is wrong, and ends with 1 if anything is. */
    public static void main(String[] args) {
        try {
            path();
        } catch (IOException e) {
            System.out.println(e.getMessage());
            System.exit(1);
        }
    }

    /** Unpacked into the user's cache and tried at first use, since a failure to start would look like a bad file. */
    static synchronized String path() throws IOException {
        if (working == null) {
            try {
                working = tried(Loader.load(org.bytedeco.ffmpeg.ffmpeg.class));
            } catch (LinkageError e) {
                unlinked = Objects.requireNonNullElse(unlinked, e + " " + e.getCause());
                throw doesNotRun(unlinked);
            }
        }
        return working;
    }

    static String tried(String program) throws IOException {
        Process trial = new ProcessBuilder(program, "-version")
                .redirectErrorStream(true)
                .start();
        String output = new String(trial.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (trial.onExit().join().exitValue() != 0) {
            throw doesNotRun(output.strip());
        }
        return program;
    }

    /** Its cause is a {@link Problem}, so that a request is answered with this message. */
    private static IOException doesNotRun(String complaint) {
        Matcher missing = MISSING.matcher(complaint);
        String message = "FFmpeg does not run on this computer, and uploads, MP3 exports and the stream need it. "
                + (missing.find()
                        ? "It lacks " + missing.group(1) + ". Install its libraries and restart; on Debian or Ubuntu:"
                                + " apt install libasound2 libpulse0 libva-drm2 libxcb-shm0"
                        : "It says: " + complaint);
        return new IOException(message, new Problem(500, message));
    }
}

package org.openlines.router.icecast;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.router.ffmpeg.Ffmpeg;

/** One connection to Icecast, and the encoder that feeds it. */
class IcecastConnection implements AutoCloseable {
    private static final Duration DRAIN = Duration.ofSeconds(2);

    private final IcecastSettings settings;
    private final IcecastProtocol icecast;
    private final Socket socket = new Socket();
    private OutputStream server = OutputStream.nullOutputStream();
    private volatile @Nullable Ffmpeg encoder;
    private @Nullable Thread pump;

    IcecastConnection(IcecastSettings settings, URI mount) {
        this.settings = settings;
        this.icecast = new IcecastProtocol(settings, mount);
    }

    void open(String title) throws IOException {
        server = icecast.openSource(socket).getOutputStream();
        startEncoder(title);
    }

    void write(byte[] frame) throws IOException {
        OutputStream input = Objects.requireNonNull(encoder).input();
        try {
            input.write(frame);
            input.flush();
        } catch (IOException e) {
            throw new IOException("the connection broke", e);
        }
    }

    /** Icecast cannot retitle Opus, so there a new logical stream is chained to the old one. */
    void retitle(String title) throws IOException, InterruptedException {
        if (settings.format() == IcecastSettings.Format.OPUS) {
            Objects.requireNonNull(encoder).finish(DRAIN);
            Objects.requireNonNull(pump).join(DRAIN.toMillis());
            startEncoder(title);
        }
    }

    /** For MP3, from any thread. */
    void announce(String title) throws IOException {
        if (settings.format() == IcecastSettings.Format.MP3) {
            icecast.setTitle(title);
        }
    }

    /** Safe from any thread: it ends whatever waits on the server or the encoder. */
    @Override
    public void close() {
        Optional.ofNullable(encoder).ifPresent(Ffmpeg::close);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void startEncoder(String title) throws IOException {
        Optional.ofNullable(encoder).ifPresent(Ffmpeg::close);
        // The title goes in a file, because a command line cannot carry every character on every system.
        Path tags = Files.createTempFile("openlines-title", ".txt");
        Files.writeString(tags, Ffmpeg.METADATA + Ffmpeg.tag("title", title));
        List<String> codec = settings.format() == IcecastSettings.Format.MP3
                ? List.of("-c:a", "libmp3lame", "-f", "mp3", "-id3v2_version", "0", "-write_xing", "0")
                : List.of("-c:a", "libopus", "-vbr", "off", "-f", "ogg", "-page_duration", "200000");
        Ffmpeg next = Ffmpeg.live(
                "-probesize",
                32,
                Ffmpeg.RAW,
                "-i",
                "pipe:0",
                "-f",
                "ffmetadata",
                "-i",
                tags,
                "-map_metadata",
                1,
                "-b:a",
                settings.bitrate() + "k",
                codec,
                "-flush_packets",
                1,
                "pipe:1");
        encoder = next;
        pump = new Thread(() -> pump(next, tags), "stream-pump");
        pump.setDaemon(true);
        pump.start();
    }

    private void pump(Ffmpeg from, Path tags) {
        try {
            from.output().transferTo(server);
        } catch (IOException e) {
            // The next write to the encoder then fails, and that reports it.
            from.close();
        } finally {
            tags.toFile().delete();
        }
    }
}

package org.openlines.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;

/**
 * One file on its way into the cache. It grows as {@code NAME.part}, where a later try takes it up, and gets its own
 * name only once it is checked: a file that exists is whole.
 *
 * @param sha256 absent where no checksum is known, and then the stated length is the check
 */
record Download(
        String name, URI source, Path target, @Nullable String sha256) {
    /** An answer that asking again would not change. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1L;

        Refused(String message) {
            super(message);
        }
    }

    private static final int TRIES_WITHOUT_GAIN = 3;
    private static final int CONNECT_MS = 15_000;
    private static final int STALL_MS = 120_000;
    private static final int RANGE_NOT_SATISFIABLE = 416;
    private static final int TOO_MANY_REQUESTS = 429;

    void run(Progress progress) throws IOException {
        Path part = target.resolveSibling(target.getFileName() + ".part");
        boolean resumed = Files.exists(part);
        transfer(part, progress);
        if (resumed && !intact(part)) {
            Files.delete(part);
            transfer(part, progress);
        }
        if (!intact(part)) {
            Files.delete(part);
            throw new IOException("the file that came is not the published one (its checksum or form is wrong)");
        }
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    }

    static String sha256Of(Path file) throws IOException {
        try (var in = new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    private boolean intact(Path part) throws IOException {
        if (sha256 != null) {
            return sha256.equals(sha256Of(part));
        }
        if (target.toString().endsWith(".json")) {
            try {
                return Json.MAPPER.readTree(part.toFile()).isObject();
            } catch (IOException e) {
                return false;
            }
        }
        return Files.size(part) > 0;
    }

    private void transfer(Path part, Progress progress) throws IOException {
        long best = sizeOf(part);
        for (int tries = 1; ; tries++) {
            try {
                request(part, progress);
                return;
            } catch (Refused e) {
                throw e;
            } catch (UnknownHostException e) {
                throw new IOException("there is no network, or " + source.getHost() + " cannot be found", e);
            } catch (IOException e) {
                if (sizeOf(part) > best) {
                    best = sizeOf(part);
                    tries = 0;
                } else if (tries >= TRIES_WITHOUT_GAIN) {
                    throw e;
                }
            }
        }
    }

    // HttpURLConnection, unlike HttpClient, times out on a body that stalls.
    private void request(Path part, Progress progress) throws IOException {
        long have = sizeOf(part);
        var http = (HttpURLConnection) source.toURL().openConnection();
        http.setConnectTimeout(CONNECT_MS);
        http.setReadTimeout(STALL_MS);
        if (have > 0) {
            http.setRequestProperty("Range", "bytes=" + have + "-");
        }
        try {
            int status = http.getResponseCode();
            if (status == RANGE_NOT_SATISFIABLE && have > 0) {
                return;
            }
            if (status != HttpURLConnection.HTTP_OK && status != HttpURLConnection.HTTP_PARTIAL) {
                String answer = source.getHost() + " answered " + status;
                throw status < 500 && status != TOO_MANY_REQUESTS ? new Refused(answer) : new IOException(answer);
            }
            long from = status == HttpURLConnection.HTTP_PARTIAL ? have : 0;
            long length = http.getContentLengthLong();
            copy(http.getInputStream(), part, from, length < 0 ? -1 : from + length, progress);
        } finally {
            http.disconnect();
        }
    }

    private void copy(InputStream body, Path part, long from, long total, Progress progress) throws IOException {
        var mode = from > 0 ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
        long done = from;
        try (body;
                OutputStream out = Files.newOutputStream(part, StandardOpenOption.CREATE, mode)) {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = body.read(buffer)) >= 0; ) {
                progress.advanced(name, done, total);
                out.write(buffer, 0, count);
                done += count;
            }
        }
        if (done < total) {
            throw new IOException("the connection broke after " + done + " of " + total + " bytes");
        }
        progress.advanced(name, done, done);
    }

    private static long sizeOf(Path file) throws IOException {
        return Files.exists(file) ? Files.size(file) : 0;
    }
}

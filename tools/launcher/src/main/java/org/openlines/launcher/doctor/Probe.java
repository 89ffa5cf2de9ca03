package org.openlines.launcher.doctor;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** The answer to one GET. */
record Probe(int status, String body) {
    private static final int WAIT_MS = 8_000;
    private static final int MAX_BYTES = 1 << 20;

    /** Empty when nothing answers. A redirect is not followed, because the headers hold keys. */
    static Optional<Probe> get(String url, Map<String, String> headers) {
        try {
            var http = (HttpURLConnection) URI.create(url).toURL().openConnection();
            http.setConnectTimeout(WAIT_MS);
            http.setReadTimeout(WAIT_MS);
            http.setInstanceFollowRedirects(false);
            headers.forEach(http::setRequestProperty);
            int status = http.getResponseCode();
            try (InputStream in =
                    status == HttpURLConnection.HTTP_OK ? http.getInputStream() : InputStream.nullInputStream()) {
                return Optional.of(new Probe(status, new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8)));
            }
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    boolean ok() {
        return status == HttpURLConnection.HTTP_OK;
    }

    boolean refused() {
        return status == HttpURLConnection.HTTP_UNAUTHORIZED || status == HttpURLConnection.HTTP_FORBIDDEN;
    }
}

package org.openlines.router.icecast;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * Icecast's source protocol. It looks like HTTP, but its body is endless and may not be chunked, so it needs a socket.
 */
record IcecastProtocol(IcecastSettings settings, URI mount) {
    private static final int WAIT_MS = 5_000;
    private static final int MAX_ANSWER_BYTES = 8_192;

    /** Once this returns, the socket takes audio. Icecast 2.4 answers 100 and then 200, and 2.5 only 100. */
    Socket openSource(Socket socket) throws IOException {
        return request(
                socket,
                "PUT " + URI.create(mount.toASCIIString()).getRawPath(),
                List.of(
                        "Expect: 100-continue",
                        "Content-Type: "
                                + (settings.format() == IcecastSettings.Format.MP3 ? "audio/mpeg" : "audio/ogg"),
                        "ice-name: " + settings.name().replaceAll("\\p{Cntrl}", " "),
                        "ice-public: 0",
                        "ice-bitrate: " + settings.bitrate()));
    }

    /** For MP3. Ogg carries its title in the stream. */
    void setTitle(String title) throws IOException {
        String query = "mode=updinfo&charset=UTF-8&mount=" + encode(mount.getPath()) + "&song=" + encode(title);
        try (Socket socket = new Socket()) {
            request(socket, "GET /admin/metadata?" + query, List.of("Connection: close"))
                    .close();
        }
    }

    private Socket request(Socket plain, String line, List<String> headers) throws IOException {
        Socket socket = connect(plain);
        String login = settings.user() + ":" + Objects.requireNonNullElse(settings.password(), "");
        List<String> head = new ArrayList<>(List.of(
                line + " HTTP/1.1",
                "Host: " + mount.getAuthority(),
                "User-Agent: OpenLines",
                "Authorization: Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8))));
        head.addAll(headers);
        socket.getOutputStream().write((String.join("\r\n", head) + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        int status = readStatus(socket.getInputStream());
        if (status != 100 && status != 200) {
            throw new IOException(
                    switch (status) {
                        case 401 -> "the server refuses the user or password";
                        case 403, 409, 503 ->
                            "the mount is in use, or the server takes no more sources (" + status + ")";
                        default -> "the server answered " + status;
                    });
        }
        return socket;
    }

    private Socket connect(Socket plain) throws IOException {
        boolean secure = mount.getScheme().equals("https");
        int port = mount.getPort() >= 0 ? mount.getPort() : secure ? 443 : 80;
        try {
            plain.connect(new InetSocketAddress(mount.getHost(), port), WAIT_MS);
        } catch (UnknownHostException e) {
            throw new IOException("there is no server named " + mount.getHost(), e);
        }
        plain.setSoTimeout(WAIT_MS);
        if (!secure) {
            return plain;
        }
        SSLSocket tls = (SSLSocket)
                ((SSLSocketFactory) SSLSocketFactory.getDefault()).createSocket(plain, mount.getHost(), port, true);
        SSLParameters checks = tls.getSSLParameters();
        checks.setEndpointIdentificationAlgorithm("HTTPS");
        tls.setSSLParameters(checks);
        return tls;
    }

    private static int readStatus(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0 && next != '\n' && line.length() < MAX_ANSWER_BYTES; next = in.read()) {
            line.append((char) next);
        }
        if (!line.toString().matches("(?s)HTTP/1\\.\\d \\d{3}.*")) {
            throw new IOException("what answers there is not Icecast");
        }
        return Integer.parseInt(line.substring(9, 12));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

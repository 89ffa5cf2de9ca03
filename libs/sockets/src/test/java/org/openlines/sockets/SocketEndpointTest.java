package org.openlines.sockets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.UpgradeRejectedException;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.service.Problem;
import org.openlines.testing.Limit;

/** Real sockets on loopback, served by WebSockets Next. */
@QuarkusTest
@Timeout(120)
class SocketEndpointTest {
    private static final String UPGRADE = "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n";
    private static final String KEY = "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n";

    @Inject
    Vertx vertx;

    @TestHTTPResource
    URI server;

    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private WebSocketClient client;

    @BeforeEach
    void start() {
        client = vertx.createWebSocketClient(new WebSocketClientOptions()
                .setMaxConnections(100)
                .setTryUsePerMessageCompression(true)
                .setTryUsePerFrameCompression(true));
    }

    @AfterEach
    void everyPlaceIsGivenBack() {
        join(client.close());
        awaitAllPlaces();
    }

    @Test
    void aBurstArrivesWholeAndInOrder() throws InterruptedException {
        WebSocket socket = join(connect());
        int messages = 20_000;
        IntStream.range(0, messages).forEach(i -> socket.writeTextMessage("m" + i));

        for (int i = 0; i < messages; i++) {
            assertThat(received.take()).isEqualTo("m" + i);
        }
    }

    @Test
    void audioStaysOnTheEventLoopAndIsNotCompressed() throws InterruptedException {
        WebSocket socket = join(connect());
        socket.writeBinaryMessage(Buffer.buffer(new byte[640]));

        assertThat(received.take()).isEqualTo("event loop");
        assertThat(answerTo("GET", UPGRADE + KEY + "Sec-WebSocket-Extensions: permessage-deflate, deflate-frame\r\n"))
                .startsWith("HTTP/1.1 101")
                .doesNotContain("deflate");
    }

    @Test
    void laterMessagesAreAboutTheSameCall() throws InterruptedException {
        join(connect()).writeTextMessage("call");

        assertThat(received.take()).isEqualTo("CA1");
    }

    @Test
    void neitherAnOversizedMessageNorAListenersBugClosesTheSocket() throws InterruptedException {
        WebSocket socket = join(connect());
        socket.writeTextMessage("a".repeat(1025));
        assertThat(received.take()).isEqualTo("error");

        socket.writeTextMessage("throw");
        socket.writeTextMessage("still here");
        assertThat(received.take()).isEqualTo("still here");
    }

    @Test
    void aCloseCarriesItsCodeAndReason() throws InterruptedException {
        WebSocket socket = join(connect());
        socket.closeHandler(closed -> received.add(socket.closeStatusCode() + " " + socket.closeReason()));
        socket.writeTextMessage("close");

        assertThat(received.take()).isEqualTo("4001 Goodbye.");
    }

    @Test
    void handshakesThatArriveTogetherCannotExceedTheLimit() {
        List<Future<Integer>> statuses = IntStream.range(0, 50)
                .mapToObj(
                        i -> connect().map(101).otherwise(failure -> ((UpgradeRejectedException) failure).getStatus()))
                .toList();

        assertThat(statuses.stream().map(SocketEndpointTest::join).toList())
                .containsOnly(101, 429)
                .filteredOn(status -> status == 101)
                .hasSize(EchoEndpoint.PLACES);
    }

    @Test
    void aRequestThatIsNoHandshakeIsRefusedWithAProblem() {
        assertThat(answerTo("GET", "")).startsWith("HTTP/1.1 426").contains(Problem.MEDIA_TYPE);
        assertThat(answerTo("GET", UPGRADE)).startsWith("HTTP/1.1 400").contains(Problem.MEDIA_TYPE);
    }

    @Test
    void anotherMethodDoesNotGetPastAdmission() {
        assertThat(answerTo("POST", UPGRADE + KEY + "Content-Length: 0\r\n")).startsWith("HTTP/1.1 404");
    }

    @Test
    void aFailedHandshakeKeepsNoPlaceWhileItsClientStays() throws IOException {
        try (Socket socket = new Socket("127.0.0.1", server.getPort())) {
            assertThat(answerTo(socket, "GET", UPGRADE.replace("13", "99") + KEY))
                    .startsWith("HTTP/1.1 426");
            awaitAllPlaces();
        }
    }

    @Test
    void aHandshakeThatStallsIsClosedAndAnOpenSocketIsNot() throws InterruptedException {
        WebSocket open = join(connect());
        long began = System.nanoTime();

        assertThat(answerTo("GET", UPGRADE + KEY + "Content-Length: 1\r\n")).isEmpty();

        Duration most = Limit.longest("Time to finish a WebSocket's handshake");
        assertThat(Duration.ofNanos(System.nanoTime() - began)).isBetween(most, most.multipliedBy(2));
        open.writeTextMessage("still here");
        assertThat(received.take()).isEqualTo("still here");
    }

    private static void awaitAllPlaces() {
        await().atMost(Duration.ofSeconds(60)).until(() -> EchoEndpoint.ROOM.availablePermits() == EchoEndpoint.PLACES);
    }

    private Future<WebSocket> connect() {
        return client.webSocket().textMessageHandler(received::add).connect(server.getPort(), "127.0.0.1", "/echo/CA1");
    }

    private String answerTo(String method, String headers) {
        try (Socket socket = new Socket("127.0.0.1", server.getPort())) {
            return answerTo(socket, method, headers);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** The status line and the headers. */
    private static String answerTo(Socket socket, String method, String headers) throws IOException {
        String request = method + " /echo/CA1 HTTP/1.1\r\nHost: 127.0.0.1\r\n" + headers + "\r\n";
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
        var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        return String.join(
                "\n", answer.lines().takeWhile(line -> !line.isEmpty()).toList());
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}

package org.openlines.dashboard.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class DownloadLimiterTest {
    private static final String AUDIO = "/api/shows/1/audio";

    private final Vertx vertx = Vertx.vertx();
    private final List<Socket> players = new ArrayList<>();

    @AfterEach
    void stop() throws IOException {
        for (Socket player : players) {
            player.close();
        }
        vertx.close();
    }

    @Test
    void pausedPlayersLeaveRoomForEverythingElseAndOneThatLeavesMakesRoom() throws IOException {
        Router router = Router.router(vertx);
        new DownloadLimiter().install(router);
        router.route().handler(context -> context.response().setChunked(true).write("RIFF"));
        int port = vertx.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();

        for (int i = 0; i < Limit.most("Recordings being played or fetched"); i++) {
            assertThat(status(port, AUDIO)).isEqualTo("200");
        }
        assertThat(status(port, "/api/shows/1/export/stems.zip")).isEqualTo("429");
        assertThat(status(port, AUDIO + "/info")).isEqualTo("200");

        players.get(0).close();
        await().until(() -> status(port, AUDIO).equals("200"));
        assertThat(status(port, AUDIO)).isEqualTo("429");
    }

    private String status(int port, String path) throws IOException {
        Socket player = new Socket("127.0.0.1", port);
        players.add(player);
        player.getOutputStream()
                .write(("GET " + path + " HTTP/1.1\r\nHost: studio\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
        return new String(player.getInputStream().readNBytes(12), StandardCharsets.US_ASCII).substring(9);
    }
}

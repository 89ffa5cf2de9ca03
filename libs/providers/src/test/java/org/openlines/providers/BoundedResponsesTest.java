package org.openlines.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class BoundedResponsesTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration AMPLE = Duration.ofSeconds(60);

    private final Vertx vertx = Vertx.vertx();
    private final AtomicBoolean hungUp = new AtomicBoolean();

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void anAnswerOfTheLargestSizeIsReadAndALargerOneIsHungUpOn() throws Exception {
        int most = Limit.most("A list of models, a carrier's answer");

        assertThat(fetch(response -> response.end("a".repeat(most)), AMPLE).body())
                .hasSize(most);
        assertThatThrownBy(() -> fetch(response -> unfinished(response, "a".repeat(most + 1)), AMPLE))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("larger than");
        await().untilTrue(hungUp);
    }

    @Test
    void aBodyThatNeverEndsIsGivenUp() {
        assertThatThrownBy(() -> fetch(response -> unfinished(response, "{"), Duration.ofMillis(300)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("too long");
    }

    private void unfinished(HttpServerResponse response, String start) {
        response.closeHandler(closed -> hungUp.set(true)).setChunked(true).write(start);
    }

    private BoundedResponses.Answer fetch(Consumer<HttpServerResponse> answer, Duration wait)
            throws IOException, InterruptedException {
        int port = vertx.createHttpServer()
                .requestHandler(request -> answer.accept(request.response()))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        return BoundedResponses.fetch(
                HTTP,
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port)).build(),
                wait);
    }
}

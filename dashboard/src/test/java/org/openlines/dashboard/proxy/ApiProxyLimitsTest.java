package org.openlines.dashboard.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.ext.web.Router;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.contracts.Service;
import org.openlines.service.config.StudioConfig;
import org.openlines.servicetesting.TestSettings;
import org.openlines.testing.Limit;

@Timeout(120)
class ApiProxyLimitsTest {
    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final Promise<Void> released = Promise.promise();
    private final Semaphore arrived = new Semaphore(0);
    private final AtomicInteger connections = new AtomicInteger();
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void requestsBeyondThoseOpenWaitAndOneTooManyWaitingIsRefused() throws InterruptedException {
        int open = Limit.most("Requests open to one service");
        int waiting = Limit.most("Requests waiting for one service");
        int stalled = join(vertx.createHttpServer()
                        .connectionHandler(connection -> connections.incrementAndGet())
                        .requestHandler(request -> {
                            released.future()
                                    .onSuccess(none -> request.response().end());
                            arrived.release();
                        })
                        .listen(0, "127.0.0.1"))
                .actualPort();
        int healthy = serve(request -> request.response().end("voices"));
        Router router = Router.router(vertx);
        new ApiProxy(
                        vertx,
                        TestSettings.mapping(
                                StudioConfig.class,
                                Map.of(
                                        "OPENLINES_INTERNAL_TOKEN",
                                        "secret",
                                        Service.CALL_QUEUE_SERVICE.urlSetting(),
                                        "http://127.0.0.1:" + stalled,
                                        Service.TTS_SERVICE.urlSetting(),
                                        "http://127.0.0.1:" + healthy)))
                .install(router);
        HttpClient client = vertx.createHttpClient(
                new HttpClientOptions().setDefaultHost("127.0.0.1").setDefaultPort(serve(router)),
                new PoolOptions().setHttp1MaxSize(open + waiting + 2));

        for (int i = 0; i < open; i++) {
            get(client, "/api/queue");
            arrived.acquire();
        }
        for (int i = 0; i <= waiting; i++) {
            get(client, "/api/queue");
        }
        assertThat(answers.take()).startsWith("503").contains("Too many requests are waiting");
        get(client, "/api/voices");
        assertThat(answers.take()).as("another service").isEqualTo("200 voices");
        assertThat(arrived.availablePermits()).as("passed on beyond those open").isZero();

        released.complete();
        for (int i = 0; i < open + waiting; i++) {
            assertThat(answers.take()).isEqualTo("200 ");
        }
        assertThat(connections).hasValue(open);
    }

    private void get(HttpClient client, String path) {
        vertx.runOnContext(none -> client.request(HttpMethod.GET, path)
                .compose(HttpClientRequest::send)
                .compose(response -> response.body().map(body -> response.statusCode() + " " + body))
                .otherwise(Throwable::toString)
                .onSuccess(answers::add));
    }

    private int serve(Handler<HttpServerRequest> handler) {
        return join(vertx.createHttpServer().requestHandler(handler).listen(0, "127.0.0.1"))
                .actualPort();
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}

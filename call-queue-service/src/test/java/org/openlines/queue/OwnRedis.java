package org.openlines.queue;

import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.util.List;
import org.openlines.queue.store.Redis;
import org.openlines.servicetesting.TestRedis;

/** A real Redis of one test's own, and a client for it. */
public record OwnRedis(TestRedis server, Vertx vertx, io.vertx.redis.client.Redis client) {
    public static OwnRedis start() throws IOException {
        TestRedis server = TestRedis.start();
        Vertx vertx = Vertx.vertx();
        return new OwnRedis(server, vertx, io.vertx.redis.client.Redis.createClient(vertx, server.url()));
    }

    public Redis redis() {
        return new Redis(client);
    }

    public void send(Command command, String first, List<String> others) {
        Request request = Request.cmd(command).arg(first);
        others.forEach(request::arg);
        client.send(request).toCompletionStage().toCompletableFuture().join();
    }

    public void stop() throws IOException {
        vertx.close().toCompletionStage().toCompletableFuture().join();
        server.close();
    }
}

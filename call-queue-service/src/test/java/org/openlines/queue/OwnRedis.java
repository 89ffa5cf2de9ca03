package org.openlines.queue;

import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.List;
import org.openlines.queue.store.Redis;
import redis.embedded.RedisServer;

/** A real Redis on a free loopback port, which saves nothing, and a client for it. */
public record OwnRedis(RedisServer server, Vertx vertx, io.vertx.redis.client.Redis client) {
    public static OwnRedis start() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        RedisServer server = RedisServer.newRedisServer()
                .bind("127.0.0.1")
                .port(port)
                .setting("save \"\"")
                .setting("dir \"" + Files.createTempDirectory("redis") + "\"")
                .build();
        server.start();
        Vertx vertx = Vertx.vertx();
        return new OwnRedis(
                server, vertx, io.vertx.redis.client.Redis.createClient(vertx, "redis://127.0.0.1:" + port));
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
        server.stop();
    }
}

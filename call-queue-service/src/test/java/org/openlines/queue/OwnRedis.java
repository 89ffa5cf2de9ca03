package org.openlines.queue;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.URI;
import redis.embedded.RedisServer;

/** A real Redis on a free loopback port, which saves nothing. */
public record OwnRedis(RedisServer server, URI address) {
    public static OwnRedis start() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        RedisServer server = RedisServer.newRedisServer()
                .bind("127.0.0.1")
                .port(port)
                .setting("save \"\"")
                .build();
        server.start();
        return new OwnRedis(server, URI.create("redis://127.0.0.1:" + port));
    }

    public void stop() throws IOException {
        server.stop();
    }
}

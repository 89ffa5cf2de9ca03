package org.openlines.servicetesting;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.testcontainers.containers.GenericContainer;
import redis.embedded.RedisServer;

/** A real Redis of the caller's own, which starts empty. */
public final class TestRedis implements Closeable {
    private static final String IMAGE = "redis:7.2-alpine";
    private static final int PORT = 6379;

    private final String url;
    private final Closeable server;

    private TestRedis(String host, int port, Closeable server) {
        this.url = "redis://" + host + ":" + port;
        this.server = server;
    }

    public static TestRedis start() throws IOException {
        return Containers.wanted() ? inContainer() : embedded();
    }

    public String url() {
        return url;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private static TestRedis inContainer() {
        GenericContainer<?> container = new GenericContainer<>(IMAGE);
        container.withExposedPorts(PORT).withCommand("redis-server", "--save", "");
        container.start();
        return new TestRedis(container.getHost(), container.getMappedPort(PORT), container::stop);
    }

    private static TestRedis embedded() throws IOException {
        int port = LocalResources.freePort();
        Path folder = LocalResources.folder("redis");
        RedisServer server = RedisServer.newRedisServer()
                .bind(LocalResources.LOOPBACK)
                .port(port)
                .setting("save \"\"")
                .setting("dir \"" + folder + "\"")
                .build();
        server.start();
        return new TestRedis(LocalResources.LOOPBACK, port, server::stop);
    }
}

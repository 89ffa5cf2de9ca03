package org.openlines.servicetesting;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.smallrye.reactive.messaging.memory.InMemoryConnector;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Lets a service run without the rest of the studio: {@code @QuarkusTest @WithTestResource(ServiceAlone.class)}. It moves
 * every channel to the in-memory connector, and starts the servers that the service's configuration calls for. A test
 * then injects {@link InMemoryKafka}, {@link InMemoryAudio}, {@link FakePeers} and {@link Routes}.
 */
public final class ServiceAlone implements QuarkusTestResourceLifecycleManager {
    private static final String IN_MEMORY = "mp.messaging.connector." + InMemoryConnector.CONNECTOR + ".";

    private @Nullable TestRedis redis;

    @Override
    public Map<String, String> start() {
        try {
            Properties service = serviceConfig();
            Map<String, String> config = TestSettings.properties(LocalResources.freePort());
            config.put("quarkus.http.test-host", LocalResources.LOOPBACK);
            config.put("quarkus.http.test-port", Integer.toString(LocalResources.freePort()));
            config.put(
                    TestSettings.PREFIX + "OPENLINES_DATA_DIR",
                    LocalResources.folder("data").toString());
            useInMemoryConnector(service, config);
            if (service.containsKey("openlines.schema")) {
                config.put("quarkus.datasource.jdbc.url", TestPostgres.emptyDatabase());
            }
            if (service.containsKey("quarkus.redis.hosts-provider-name")) {
                redis = TestRedis.start();
                config.put(TestSettings.PREFIX + "REDIS_URL", redis.url());
            }
            return config;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void stop() {
        try {
            if (redis != null) {
                redis.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void useInMemoryConnector(Properties service, Map<String, String> config) {
        service.stringPropertyNames().stream()
                .filter(name -> name.matches("mp\\.messaging\\.(incoming|outgoing)\\.[^.]+\\.connector"))
                .forEach(name -> config.put(name, InMemoryConnector.CONNECTOR));

        for (String attribute : List.of("pausable", "initially-paused", "late-subscription")) {
            config.put(IN_MEMORY + attribute, "true");
        }
    }

    private static Properties serviceConfig() throws IOException {
        Properties all = new Properties();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        for (String name : List.of("META-INF/microprofile-config.properties", "application.properties")) {
            for (var file : Collections.list(loader.getResources(name))) {
                try (InputStream in = file.openStream()) {
                    all.load(in);
                }
            }
        }
        return all;
    }
}

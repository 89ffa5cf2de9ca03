package org.openlines.queue.store;

import io.quarkus.redis.client.RedisHostsProvider;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Set;
import org.openlines.contracts.Settings;

/** Gives {@code REDIS_URL} to the Quarkus Redis client. */
@Singleton
@Identifier("redis-url")
class RedisUrl implements RedisHostsProvider {
    private static final String PROBLEM = "REDIS_URL is not an address: give one like redis://host:6379.";

    private final Settings settings;

    RedisUrl(Settings settings) {
        this.settings = settings;
    }

    @Override
    public Set<URI> getHosts() {
        String url = settings.required("REDIS_URL");
        if (!url.matches("rediss?://[^\\s/]+(/\\d*)?")) {
            throw new Settings.Invalid(PROBLEM);
        }
        try {
            // The client would read a plus sign in the password as a space.
            return Set.of(URI.create(url.replace("+", "%2B")));
        } catch (IllegalArgumentException quotesThePassword) {
            throw new Settings.Invalid(PROBLEM);
        }
    }
}

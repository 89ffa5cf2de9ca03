package org.openlines.queue.store;

import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import org.openlines.messaging.Unavailable;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPooled;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;

/** Runs scripts on Redis. Every failure is an {@link Unavailable}. */
public final class Redis implements AutoCloseable {
    private static final int TIMEOUT_MS = 2_000;

    private final JedisPooled pool;

    public Redis(URI url) {
        pool = new JedisPooled(url, TIMEOUT_MS);
    }

    /** For a script that does no harm when run twice. A connection that died while idle costs only a second try. */
    List<String> repeatable(String script, List<String> keys, List<String> arguments) {
        try {
            return once(script, keys, arguments);
        } catch (Unavailable e) {
            return once(script, keys, arguments);
        }
    }

    /** The script answers with a list of strings. */
    List<String> once(String script, List<String> keys, List<String> arguments) {
        return ask(() -> ((List<?>) pool.eval(script, keys, arguments))
                .stream().map(String::valueOf).toList());
    }

    /**
     * Writes the append-only file afresh, which is the only way to get what was deleted out of it. Returns false if
     * this Redis does not let its clients do that.
     */
    public boolean compact() throws InterruptedException {
        try (var connection = new Jedis(pool.getPool().getResource())) {
            awaitRewrite(connection);
            if (connection.info("persistence").contains("aof_enabled:1")) {
                connection.bgrewriteaof();
                awaitRewrite(connection);
            }
            return true;
        } catch (JedisConnectionException e) {
            throw new Unavailable("Redis does not answer", e);
        } catch (JedisException e) {
            return false;
        }
    }

    @Override
    public void close() {
        pool.close();
    }

    private static void awaitRewrite(Jedis connection) throws InterruptedException {
        while (connection.info("persistence").matches("(?s).*aof_rewrite_(in_progress|scheduled):1.*")) {
            Thread.sleep(50);
        }
    }

    private <T> T ask(Supplier<T> request) {
        try {
            return request.get();
        } catch (JedisException e) {
            pool.getPool().clear();
            throw new Unavailable("Redis does not answer", e);
        }
    }
}

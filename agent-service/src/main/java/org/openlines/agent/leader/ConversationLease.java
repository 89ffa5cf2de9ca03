package org.openlines.agent.leader;

import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.openlines.service.config.StudioConfig;

/**
 * The leader's lease. Of several replicas one holds the conversations, and the others stand by and pass requests to it. While PostgreSQL
 * is down nobody can take the lease, so its holder goes on.
 */
@Singleton
public class ConversationLease {
    static final Duration RENEW_EVERY = Duration.ofSeconds(1);
    private static final String TAKE = "INSERT INTO leader (instance, url, until) VALUES (?, ?, now() + interval '4 s')"
            + " ON CONFLICT (only_row) DO UPDATE SET instance = excluded.instance, url = excluded.url, until = excluded.until"
            + " WHERE leader.instance = excluded.instance OR (? AND leader.until < now())";
    /** After an outage the lease has always run out, and its holder gets time to renew it. */
    private static final int LOOKS_BEFORE_TAKING = 2;

    private final Jdbi jdbi;
    private final String instance;
    private final String url;
    private volatile Optional<URI> holder = Optional.empty();
    private int looks = LOOKS_BEFORE_TAKING;

    ConversationLease(Jdbi jdbi, StudioConfig config) throws UnknownHostException {
        this.jdbi = jdbi;
        instance = config.instance().orElse("only");
        String host = config.httpHost();
        String address = host.equals("0.0.0.0") || host.equals("::")
                ? InetAddress.getLocalHost().getHostAddress()
                : host;
        url = "http://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + config.httpPort();
    }

    /** Takes or renews the lease, and returns whether this replica holds it. Throws while the database is down. */
    boolean hold() {
        boolean mayTake = looks++ >= LOOKS_BEFORE_TAKING;
        try {
            boolean held = jdbi.withHandle(handle -> handle.execute(TAKE, instance, url, mayTake)) > 0;
            holder = held
                    ? Optional.empty()
                    : jdbi.withHandle(handle -> handle.select("SELECT url FROM leader")
                                    .mapTo(String.class)
                                    .findOne())
                            .map(URI::create);
            return held;
        } catch (RuntimeException e) {
            looks = 0;
            throw e;
        }
    }

    /** The replica that holds it, if that is another one. */
    Optional<URI> otherHolder() {
        return holder;
    }
}

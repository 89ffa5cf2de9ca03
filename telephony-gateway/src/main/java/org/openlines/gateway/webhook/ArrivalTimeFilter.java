package org.openlines.gateway.webhook;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.InstantSource;

/** Notes when each request came, before it waits for a worker thread and can be passed by a later one. */
@Singleton
class ArrivalTimeFilter {
    private static final String KEY = ArrivalTimeFilter.class.getName();

    void install(@Observes Router router, InstantSource clock) {
        router.route()
                .order(Integer.MIN_VALUE + 20)
                .handler(context -> context.put(KEY, clock.instant()).next());
    }

    static Instant timeOf(RoutingContext context) {
        return context.get(KEY);
    }
}

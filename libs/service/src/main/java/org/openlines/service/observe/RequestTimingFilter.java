package org.openlines.service.observe;

import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;
import org.openlines.messaging.StateView;
import org.openlines.service.InternalTokenFilter;
import org.openlines.telemetry.Focus;

/**
 * Times every request, and gives it a {@link Focus}, which follows it from thread to thread and stays with the socket
 * that it may become. A request is about a call if another service says so, or its path names a line.
 */
@Singleton
public class RequestTimingFilter {
    private static final Object KEY = new Object();

    private final InternalTokenFilter door;
    private final Provider<StateView> state;

    RequestTimingFilter(InternalTokenFilter door, Provider<StateView> state) {
        this.door = door;
        this.state = state;
    }

    /** For a request or socket that turns out to be about this call. Call it once the sender is believed. */
    public static void about(String callSid) {
        TimedRequest exchange = current();
        if (exchange != null) {
            exchange.begin(exchange.focus().on(callSid));
        }
    }

    /**
     * Returns a task that gives the current request's focus to the Vert.x context on which it is run. Each callback of
     * a WebSocket runs on a new context.
     */
    @SuppressWarnings("deprecation")
    public static Runnable focusRestorer() {
        TimedRequest exchange = current();
        return exchange == null ? () -> {} : () -> Vertx.currentContext().putLocal(KEY, exchange);
    }

    void install(@Observes Router router) {
        Focus.fallBackOn(() -> {
            TimedRequest exchange = current();
            return exchange == null ? Focus.NONE : exchange.focus();
        });
        router.route().order(Integer.MIN_VALUE + 5).handler(this::watch);
        // After the doors, so that a stranger starts no span.
        router.route().order(Integer.MIN_VALUE + 30).handler(this::focus);
    }

    @SuppressWarnings("deprecation") // its replacement is internal to Vert.x
    private void watch(RoutingContext request) {
        Context context = Vertx.currentContext();
        if (!request.normalizedPath().startsWith("/q/") && VertxContext.isDuplicatedContext(context)) {
            context.putLocal(KEY, new TimedRequest(request));
        }
        request.next();
    }

    private void focus(RoutingContext request) {
        TimedRequest exchange = current();
        if (exchange != null) {
            Focus given = door.carriesToken(request) ? Focus.read(request.request()::getHeader) : Focus.NONE;
            exchange.begin(exchange.path()
                    .segment(segment -> state.get().line(segment).isPresent())
                    .map(given::on)
                    .orElse(given));
        }
        request.next();
    }

    @SuppressWarnings("deprecation")
    private static @Nullable TimedRequest current() {
        Context context = Vertx.currentContext();
        return context != null && VertxContext.isDuplicatedContext(context) ? context.getLocal(KEY) : null;
    }
}

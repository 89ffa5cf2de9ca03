package org.openlines.service.observe;

import io.micrometer.core.instrument.Timer;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.telemetry.Focus;
import org.openlines.telemetry.Metrics;
import org.openlines.telemetry.Span;
import org.openlines.telemetry.Traces;

/** One request and its answer. A socket has a focus too, but is neither timed nor traced. */
final class TimedRequest {
    private static final Map<String, Timer> TIMERS = new ConcurrentHashMap<>();

    private final RequestPath path;
    private final String method;
    private final boolean socket;
    private final Instant began = Instant.now();
    private final long beganNanos = System.nanoTime();
    private volatile Focus focus = Focus.NONE;
    private @Nullable Span span;
    private boolean ended;

    TimedRequest(RoutingContext request) {
        path = new RequestPath(request.normalizedPath());
        String verb = request.request().method().name();
        method = RequestPath.METHODS.contains(verb) ? verb : "HTTP";
        socket = "websocket".equalsIgnoreCase(request.request().getHeader("Upgrade"));
        if (!socket) {
            request.addEndHandler(
                    outcome -> end(outcome.succeeded() ? request.response().getStatusCode() : 0));
        }
    }

    RequestPath path() {
        return path;
    }

    Focus focus() {
        return focus;
    }

    /** Only what concerns a call, or goes on with a trace, gets a span. */
    synchronized void begin(Focus cause) {
        focus = cause;
        if (span == null && !socket && !ended && !cause.isEmpty() && Traces.areOn()) {
            span = Traces.begin(Span.Kind.SERVER, method + " " + path.template(cause.callId()), cause, began)
                    .with("http.request.method", method);
            focus = span.focus();
        }
    }

    /** @param status 0 if the client left before the answer */
    private synchronized void end(int status) {
        if (ended) {
            return;
        }
        ended = true;
        String kind = path.kind();
        String outcome = status == 0 ? "abandoned" : status / 100 + "xx";
        TIMERS.computeIfAbsent(
                        kind + outcome,
                        key -> Metrics.timer(
                                "openlines.http.request", "Time to answer a request", "kind", kind, "status", outcome))
                .record(System.nanoTime() - beganNanos, TimeUnit.NANOSECONDS);
        if (span != null) {
            span.with("http.response.status_code", status).end(status == 0 || status >= 500);
        }
    }
}

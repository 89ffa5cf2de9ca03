package org.openlines.simulator.carrier;

import io.vertx.core.Future;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A call's status callbacks. */
final class Callbacks {
    private static final List<String> PROGRESS = List.of("initiated", "ringing", "in-progress");

    private final Call call;
    private final long began = System.nanoTime();
    private @Nullable URI url;
    private String events = "";
    private Future<?> last = Future.succeededFuture();

    Callbacks(Call call) {
        this.call = call;
    }

    void subscribe(URI callback, String wanted) {
        url = call.has(Quirk.NO_CALLBACKS) ? null : callback;
        events = wanted;
    }

    void progress(String status) {
        if (url != null && events.contains(status.equals("in-progress") ? "answered" : status)) {
            send(url, status);
        }
    }

    void ended(String status) {
        URI callback = url;
        if (callback == null || !events.contains("completed")) {
            return;
        }
        last = send(callback, status);
        if (call.has(Quirk.CALLBACKS_TWICE_AND_LATE)) {
            for (String late : List.of(status, "in-progress", "ringing")) {
                last = last.compose(ignored -> send(callback, late));
            }
        }
    }

    /** Completes when the last callback has been answered or has failed. */
    Future<?> settled() {
        return last.otherwiseEmpty();
    }

    Future<Webhook> send(URI callback, String status) {
        int step = PROGRESS.indexOf(status);
        Map<String, String> fields = new HashMap<>(Map.of(
                "CallStatus",
                status,
                "CallbackSource",
                "call-progress-events",
                "SequenceNumber",
                Integer.toString(step < 0 ? PROGRESS.size() : step),
                "Timestamp",
                DateTimeFormatter.RFC_1123_DATE_TIME.format(Instant.now().atOffset(ZoneOffset.UTC))));
        if (step < 0) {
            fields.put("CallDuration", Long.toString(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began)));
        }
        return call.post(callback, fields);
    }
}

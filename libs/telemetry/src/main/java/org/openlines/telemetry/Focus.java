package org.openlines.telemetry;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the work in hand is about: the call that its log lines name, and the span that what it sends descends from. It
 * travels in the headers of Kafka records and of requests between services. A malformed value counts as absent.
 *
 * <p>The logging library's own context is not used for this, because a new thread inherits it, and a pool's thread
 * would go on naming the call during which it was made.
 *
 * @param traceparent as W3C Trace Context writes it
 */
public record Focus(@Nullable String callId, @Nullable String traceparent) {
    /** Puts the earlier focus back. */
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    public static final String CALL_HEADER = "x-openlines-call";
    public static final String TRACE_HEADER = "traceparent";

    private static final Pattern CALL_ID = Pattern.compile("\\p{Graph}{1,200}");
    private static final Pattern TRACEPARENT = Pattern.compile("00-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}");
    private static final ThreadLocal<@Nullable Focus> ENTERED = new ThreadLocal<>();

    public static final Focus NONE = new Focus(null, null);

    private static volatile Supplier<Focus> ambient = () -> NONE;

    public Focus {
        callId = callId != null && CALL_ID.matcher(callId).matches() ? callId : null;
        traceparent = traceparent != null && TRACEPARENT.matcher(traceparent).matches() ? traceparent : null;
    }

    public static Focus current() {
        Focus entered = ENTERED.get();
        return entered == null ? ambient.get() : entered;
    }

    /** Says where the focus is kept of work that moves between threads, as a request does. */
    public static void fallBackOn(Supplier<Focus> source) {
        ambient = source;
    }

    public static Focus read(Function<String, @Nullable String> headers) {
        return new Focus(headers.apply(CALL_HEADER), headers.apply(TRACE_HEADER));
    }

    /** The task, to be run on another thread with the focus that this one has now. */
    public static Runnable carry(Runnable task) {
        Focus focus = current();
        if (focus.isEmpty()) {
            return task;
        }
        return () -> {
            try (Scope ignored = focus.enter()) {
                task.run();
            }
        };
    }

    public void write(BiConsumer<String, String> headers) {
        if (callId != null) {
            headers.accept(CALL_HEADER, callId);
        }
        if (traceparent != null) {
            headers.accept(TRACE_HEADER, traceparent);
        }
    }

    public boolean isEmpty() {
        return callId == null && traceparent == null;
    }

    public Focus on(String call) {
        return new Focus(call, traceparent);
    }

    public @Nullable String traceId() {
        return traceparent == null ? null : traceparent.substring(3, 35);
    }

    /** Makes it this thread's. */
    public Scope enter() {
        Focus earlier = ENTERED.get();
        ENTERED.set(this);
        return () -> ENTERED.set(earlier);
    }
}

package org.openlines.agent.common.models;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.providers.ProviderFailure;

/**
 * A POST that is answered with server-sent events. It holds no thread while it waits, and a cancel closes the
 * connection even before the first byte.
 */
public final class ServerSentEventStream implements Flow.Subscriber<List<ByteBuffer>>, Cancellable {
    static final int MAX_BYTES = 4 << 20;
    private static final long DRAIN_SECONDS = 2;

    /** Called in order. Whatever it throws ends the stream as a failure. */
    public interface Listener {
        /** Returns whether this event was the last. */
        boolean event(@Nullable String name, String data);

        /** The body ended before any event was the last. */
        void ended();

        void failed(Throwable cause);
    }

    private final Listener listener;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final StringBuilder data = new StringBuilder();
    private @Nullable String name;
    private int bytes;
    private volatile boolean over;
    private volatile @Nullable CompletableFuture<?> exchange;
    private volatile Flow.@Nullable Subscription subscription;

    ServerSentEventStream(Listener listener) {
        this.listener = listener;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public static Cancellable post(
            HttpClient http, URI url, Map<String, List<String>> headers, String json, Listener listener) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url).POST(HttpRequest.BodyPublishers.ofString(json));
        headers.forEach((header, values) -> values.forEach(value -> request.header(header, value)));
        request.setHeader("Content-Type", "application/json").setHeader("Accept", "text/event-stream");
        ServerSentEventStream stream = new ServerSentEventStream(listener);
        var exchange = http.sendAsync(request.build(), response -> {
            if (response.statusCode() != 200) {
                stream.onError(ProviderFailure.ofStatus(
                        response.statusCode(),
                        response.headers().firstValue("Retry-After").orElse(null)));
            }
            return HttpResponse.BodySubscribers.fromSubscriber(stream);
        });
        stream.exchange = exchange;
        exchange.exceptionally(failure -> {
            stream.onError(failure);
            return null;
        });
        return stream;
    }

    @Override
    public void cancel() {
        over = true;
        Flow.Subscription body = subscription;
        if (body != null) {
            body.cancel();
        }
        CompletableFuture<?> pending = exchange;
        if (pending != null) {
            pending.cancel(true);
        }
    }

    @Override
    public void onSubscribe(Flow.Subscription body) {
        subscription = body;
        if (over) {
            body.cancel();
        } else {
            body.request(Long.MAX_VALUE);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        try {
            for (ByteBuffer buffer : buffers) {
                while (buffer.hasRemaining() && !over) {
                    take(buffer.get());
                }
            }
        } catch (RuntimeException e) {
            onError(e);
            cancel();
        }
    }

    @Override
    public void onError(Throwable cause) {
        if (!over) {
            over = true;
            listener.failed(cause);
        }
    }

    @Override
    public void onComplete() {
        // The blank line that ends the last event is not the server's, and does not count against it.
        bytes -= 2;
        onNext(List.of(ByteBuffer.wrap(new byte[] {'\n', '\n'})));
        try {
            if (!over) {
                listener.ended();
                over = true;
            }
        } catch (RuntimeException e) {
            onError(e);
        }
    }

    private void take(byte next) {
        if (++bytes > MAX_BYTES) {
            throw new ProviderFailure("sent an answer of more than 4 MB", null);
        }
        if (next != '\n') {
            line.write(next);
            return;
        }
        String text = line.toString(StandardCharsets.UTF_8).strip();
        line.reset();
        if (text.startsWith("event:")) {
            name = text.substring("event:".length()).strip();
        } else if (text.startsWith("data:")) {
            data.append(text.substring("data:".length())).append('\n');
        } else if (text.isEmpty()) {
            dispatch();
        }
    }

    private void dispatch() {
        String event = data.toString().strip();
        String type = name;
        data.setLength(0);
        name = null;
        if (!event.isEmpty() && listener.event(type, event)) {
            over = true;
            CompletableFuture.delayedExecutor(DRAIN_SECONDS, TimeUnit.SECONDS, Runnable::run)
                    .execute(this::abandon);
        }
    }

    /** A server that says it is done and keeps the response open would otherwise hold a socket for ever. */
    private void abandon() {
        CompletableFuture<?> pending = exchange;
        if (pending != null && !pending.isDone()) {
            cancel();
        }
    }
}

package org.openlines.agent.common.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEvent;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.contracts.Json;
import org.openlines.providers.ProviderFailure;

/**
 * Carries LangChain4j's requests. Its own client holds a thread for each answer and cannot be cancelled before the
 * first token, and it takes an error inside a 200 stream, or a stream that just stops, for a finished answer.
 */
final class LangChainHttpClient implements HttpClient, HttpClientBuilder {
    private static final Pattern FINISHED = Pattern.compile("\"(finish|stop)_reason\"\\s*:\\s*\"");

    private final java.net.http.HttpClient http;
    private Cancellable latest = Cancellable.NOTHING;

    LangChainHttpClient(java.net.http.HttpClient http) {
        this.http = http;
    }

    /** Runs something that makes one request, and gives the means to cancel that request. */
    synchronized Cancellable capture(Runnable request) {
        latest = Cancellable.NOTHING;
        request.run();
        return latest;
    }

    @Override
    public synchronized void execute(
            HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
        String body = Objects.requireNonNull(request.body());
        latest = ServerSentEventStream.post(
                http, URI.create(request.url()), request.headers(), body, new ServerSentEventStream.Listener() {
                    private boolean finished;

                    @Override
                    public boolean event(@Nullable String name, String data) {
                        if (data.contains("\"error\"")
                                && Json.read(data, JsonNode.class).hasNonNull("error")) {
                            throw new ProviderFailure("reported an error in the middle of its answer", null);
                        }
                        finished = finished || FINISHED.matcher(data).find();
                        if (data.equals("[DONE]") || "message_stop".equals(name)) {
                            if (name != null) {
                                listener.onEvent(new ServerSentEvent(name, data));
                            }
                            listener.onClose();
                            return true;
                        }
                        listener.onEvent(new ServerSentEvent(name, data));
                        return false;
                    }

                    @Override
                    public void ended() {
                        if (!finished) {
                            throw new ProviderFailure("broke off in the middle of its answer", null);
                        }
                        listener.onClose();
                    }

                    @Override
                    public void failed(Throwable cause) {
                        listener.onError(cause);
                    }
                });
    }

    @Override
    public SuccessfulHttpResponse execute(HttpRequest request) {
        throw new UnsupportedOperationException("Every answer is streamed");
    }

    @Override
    public HttpClient build() {
        return this;
    }

    // Deadlines belong to each Attempt, so the client's own are ignored.

    @Override
    public Duration connectTimeout() {
        return Duration.ZERO;
    }

    @Override
    public HttpClientBuilder connectTimeout(Duration timeout) {
        return this;
    }

    @Override
    public Duration readTimeout() {
        return Duration.ZERO;
    }

    @Override
    public HttpClientBuilder readTimeout(Duration timeout) {
        return this;
    }
}

package org.openlines.providers;

import java.net.http.HttpTimeoutException;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A provider did not do its job. The message is for the host, and holds nothing that the provider sent. */
public final class ProviderFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Duration SHORT_REST = Duration.ofSeconds(15);
    private static final Duration LONG_REST = Duration.ofMinutes(5);

    private final Duration rest;

    /** @param message goes on from the provider's name, as in "did not answer in time" */
    public ProviderFailure(String message, @Nullable Throwable cause) {
        this(message, SHORT_REST, cause);
    }

    private ProviderFailure(String message, Duration rest, @Nullable Throwable cause) {
        super(message, cause);
        this.rest = rest;
    }

    public static ProviderFailure stalled() {
        return new ProviderFailure("did not answer in time", null);
    }

    /** @param retryAfter the header of that name, if there was one */
    public static ProviderFailure ofStatus(int status, @Nullable String retryAfter) {
        return switch (status) {
            case 401, 403 -> new ProviderFailure("refused the key (" + status + ")", LONG_REST, null);
            case 402 -> new ProviderFailure("says the account has no credit (402)", LONG_REST, null);
            case 404 -> new ProviderFailure("does not know this address, model or voice (404)", null);
            case 429 -> new ProviderFailure("is limiting requests (429)", statedRest(retryAfter), null);
            default -> new ProviderFailure("answered with error " + status, null);
        };
    }

    /** The failure among the causes, or else one that says the provider could not be reached. */
    public static ProviderFailure of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ProviderFailure known) {
                return known;
            }
            if (cause instanceof WebSocketHandshakeException refused) {
                var response = refused.getResponse();
                return ofStatus(
                        response.statusCode(),
                        response.headers().firstValue("Retry-After").orElse(null));
            }
            if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
                return stalled();
            }
        }
        return new ProviderFailure("could not be reached, or broke off", failure);
    }

    /** How long others should be asked first. */
    public Duration rest() {
        return rest;
    }

    private static Duration statedRest(@Nullable String retryAfter) {
        if (retryAfter == null || !retryAfter.matches("\\d{1,6}(\\.\\d+)?")) {
            return SHORT_REST;
        }
        return Duration.ofMillis(Math.min(LONG_REST.toMillis(), (long) (Double.parseDouble(retryAfter) * 1000)));
    }
}

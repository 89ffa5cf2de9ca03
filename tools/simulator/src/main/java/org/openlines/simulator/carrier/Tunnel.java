package org.openlines.simulator.carrier;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketConnectOptions;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.openlines.simulator.Loop;

/**
 * The way from a carrier to the gateway. URLs are signed as the carrier sees them, and whatever host they name, the
 * request goes to the one local gateway, as through a tunnel.
 */
final class Tunnel {
    private static final long TIMEOUT_MS = 15_000;
    private static final int MAX_RETRIES = 5;

    /** No source gives the pace of retries. This spreads the most that are allowed over the 15 s ceiling. */
    private static final long RETRY_PAUSE_MS = 2_500;

    private final Account account;
    private final URI gateway;

    Tunnel(Account account, URI gateway) {
        this.account = account;
        this.gateway = gateway;
    }

    Future<Webhook> post(URI url, Map<String, String> form, Set<Quirk> quirks) {
        Map<String, String> overrides = Forms.decode(Objects.requireNonNullElse(url.getRawFragment(), ""));
        int retries = account.dialect() == Dialect.TWILIO
                ? Math.min(MAX_RETRIES, Integer.parseInt(overrides.getOrDefault("rc", "1")))
                : 0;
        Map<String, String> headers = Signatures.headers(account, signed(url, quirks), form, Instant.now());
        return retry(() -> post(url, form, headers), retries, overrides.getOrDefault("rp", "ct"));
    }

    private static Future<Webhook> retry(Supplier<Future<Webhook>> attempt, int retries, String policy) {
        return attempt.get().transform(result -> {
            String outcome = result.failed() ? "ct" : result.result().status() / 100 + "xx";
            if (retries > 0 && !outcome.equals("2xx") && (policy.contains("all") || policy.contains(outcome))) {
                return Loop.VERTX.timer(RETRY_PAUSE_MS).compose(ignored -> retry(attempt, retries - 1, policy));
            }
            return result.failed() ? Future.failedFuture(result.cause()) : Future.succeededFuture(result.result());
        });
    }

    Future<Webhook> post(URI url, Map<String, String> form, Map<String, String> headers) {
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .putHeader("Content-Type", "application/x-www-form-urlencoded");
        headers.forEach(options::putHeader);
        return send(url, options, Buffer.buffer(Forms.encode(form)));
    }

    Future<Webhook> postTelnyxEvent(URI url, String json) {
        RequestOptions options =
                new RequestOptions().setMethod(HttpMethod.POST).putHeader("Content-Type", "application/json");
        Signatures.ofBody(account, json, Instant.now()).forEach(options::putHeader);
        return send(url, options, Buffer.buffer(json));
    }

    Future<Webhook> get(URI url) {
        return send(url, new RequestOptions(), Buffer.buffer());
    }

    Future<WebSocket> open(Verb verb, Set<Quirk> quirks) {
        URI url = URI.create(verb.get("url", ""));
        WebSocketConnectOptions options = new WebSocketConnectOptions()
                .setHost(gateway.getHost())
                .setPort(gateway.getPort())
                .setURI(target(url))
                .setAllowOriginHeader(false)
                .setTimeout(TIMEOUT_MS);
        if (account.dialect() == Dialect.TWILIO) {
            String signed = signed(url, quirks) + (quirks.contains(Quirk.UPGRADE_SIGNED_WITH_SLASH) ? "/" : "");
            Signatures.headers(account, signed, Map.of(), Instant.now()).forEach(options::putHeader);
        } else if (account.dialect() == Dialect.SIGNALWIRE && verb.attributes().containsKey("authBearerToken")) {
            options.putHeader("Authorization", "Bearer " + verb.get("authBearerToken", ""));
        }
        return Loop.SOCKETS.connect(options);
    }

    private Future<Webhook> send(URI url, RequestOptions options, Buffer body) {
        long began = System.nanoTime();
        options.setHost(gateway.getHost())
                .setPort(gateway.getPort())
                .setURI(target(url))
                .setIdleTimeout(TIMEOUT_MS);
        return Loop.HTTP
                .request(options)
                .compose(request -> request.send(body)
                        .compose(response -> response.body()
                                .map(answer -> new Webhook(
                                        url.getPath(),
                                        response.statusCode(),
                                        Objects.requireNonNullElse(response.getHeader("Content-Type"), ""),
                                        answer.getBytes(),
                                        Duration.ofNanos(System.nanoTime() - began)))));
    }

    private static String signed(URI url, Set<Quirk> quirks) {
        boolean secure = Set.of("https", "wss").contains(url.getScheme());
        int port = url.getPort();
        if (secure) {
            port = !quirks.contains(Quirk.SIGNED_WITH_PORT) ? -1 : port < 0 ? 443 : port;
        }
        return url.getScheme() + "://" + url.getHost() + (port < 0 ? "" : ":" + port) + target(url);
    }

    private static String target(URI url) {
        return url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    }
}

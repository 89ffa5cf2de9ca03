package org.openlines.dashboard.proxy;

import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ConnectionPoolTooBusyException;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.openlines.contracts.Service;
import org.openlines.dashboard.access.User;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;
import org.openlines.service.UnknownFieldsInterceptor;
import org.openlines.service.config.StudioConfig;
import org.openlines.telemetry.Focus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes a signed-in request to the service that owns its path, and streams the answer back. */
@Singleton
class ApiProxy {
    /** Only these pass, so a client's cookie, token or forged role never reaches a service. */
    private static final List<String> REQUEST_HEADERS =
            List.of("Accept", "Content-Type", "Content-Disposition", "Range", "If-Range");

    private static final List<String> RESPONSE_HEADERS = List.of(
            "Content-Type",
            "Content-Length",
            "Content-Disposition",
            "Content-Range",
            "Accept-Ranges",
            "Retry-After",
            "Allow",
            UnknownFieldsInterceptor.HEADER);

    private static final Logger LOG = LoggerFactory.getLogger(ApiProxy.class);
    private static final int CONNECT_MS = 2_000;
    private static final long SILENCE_MS = 120_000;
    private static final int CONNECTIONS_PER_SERVICE = 128;
    private static final int WAITING_PER_SERVICE = 512;

    private final StudioConfig config;
    private final HttpClient http;

    ApiProxy(Vertx vertx, StudioConfig config) {
        this.config = config;
        this.http = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout(CONNECT_MS),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_SERVICE).setMaxWaitQueueSize(WAITING_PER_SERVICE));
    }

    void install(@Observes Router router) {
        router.route()
                .order(0)
                .handler(context -> RouteOwners.of(context.normalizedPath())
                        .ifPresentOrElse(owner -> pass(context, owner), context::next));
    }

    private void pass(RoutingContext context, Service owner) {
        HttpServerRequest request = context.request();
        request.pause();
        Future<HttpClientResponse> answer = isUpload(context)
                ? open(context, owner).compose(upstream -> stream(request, upstream))
                : wholeBody(request).compose(body -> open(context, owner).compose(upstream -> upstream.send(body)));
        answer.onSuccess(response -> relay(response, context.response()))
                .onFailure(failure -> fail(context, owner, failure));
    }

    private static boolean isUpload(RoutingContext context) {
        return context.normalizedPath().startsWith("/api/media")
                && !context.request().method().equals(HttpMethod.GET)
                && !context.request().isEnded();
    }

    private Future<HttpClientRequest> open(RoutingContext context, Service owner) {
        HttpServerRequest request = context.request();
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        copy(REQUEST_HEADERS, request.headers(), headers);
        headers.set(Service.TOKEN_HEADER, config.internalToken());
        Focus.current().write(headers::set);
        User user = User.ifAny(context);
        if (user != null) {
            headers.set(Service.ROLE_HEADER, user.role().wireName());
            headers.set(Service.USER_HEADER, URLEncoder.encode(user.name(), StandardCharsets.UTF_8));
        }
        String query = request.query() == null ? "" : "?" + request.query();
        return http.request(new RequestOptions()
                .setMethod(request.method())
                .setAbsoluteURI(config.url(owner).toString())
                .setURI(context.normalizedPath() + query)
                .setHeaders(headers)
                .setIdleTimeout(SILENCE_MS));
    }

    /** An upload that breaks off is reset, not ended, so the router never takes half a file for a whole one. */
    private static Future<HttpClientResponse> stream(HttpServerRequest request, HttpClientRequest upstream) {
        if (request.isEnded()) {
            return upstream.send();
        }
        copy(List.of("Content-Length"), request.headers(), upstream.headers());
        upstream.setChunked(!upstream.headers().contains("Content-Length"));
        request.pipe().endOnFailure(false).to(upstream).onFailure(failure -> upstream.reset());
        return upstream.response();
    }

    /** Applies the size limit to a chunked body. One with a Content-Length has been checked already. */
    private static Future<Buffer> wholeBody(HttpServerRequest request) {
        Buffer body = Buffer.buffer();
        if (request.isEnded()) {
            return Future.succeededFuture(body);
        }
        Promise<Buffer> whole = Promise.promise();
        request.handler(chunk -> {
                    if (body.length() + chunk.length() > InternalTokenFilter.MAX_BODY_BYTES) {
                        whole.tryFail(new Problem(413, "The body is larger than 1 MB."));
                    } else {
                        body.appendBuffer(chunk);
                    }
                })
                .exceptionHandler(whole::tryFail)
                .endHandler(end -> whole.tryComplete(body))
                .resume();
        return whole.future();
    }

    private static void relay(HttpClientResponse answer, HttpServerResponse response) {
        response.setStatusCode(answer.statusCode());
        copy(RESPONSE_HEADERS, answer.headers(), response.headers());
        response.setChunked(answer.headers().contains("Transfer-Encoding"));
        answer.pipe().endOnFailure(false).to(response).onFailure(failure -> {
            answer.request().reset();
            response.reset();
        });
    }

    private static void fail(RoutingContext context, Service owner, Throwable failure) {
        if (context.response().closed()) {
            return;
        }
        if (failure instanceof Problem problem) {
            InternalTokenFilter.refuse(context, problem);
        } else if (failure instanceof ConnectionPoolTooBusyException) {
            InternalTokenFilter.refuse(
                    context,
                    Problem.unavailable("Too many requests are waiting for " + owner.folder() + ". Try again."));
        } else if (failure instanceof TimeoutException) {
            InternalTokenFilter.refuse(context, new Problem(504, owner.folder() + " did not answer in time."));
        } else {
            if (!(failure instanceof ConnectException)) {
                LOG.warn("A request to {} broke off: {}", owner.folder(), failure.toString());
            }
            InternalTokenFilter.refuse(context, down(owner));
        }
    }

    static Problem down(Service owner) {
        return Problem.unavailable(owner.folder() + " is down for the moment. Try again.");
    }

    private static void copy(List<String> names, MultiMap from, MultiMap to) {
        names.stream().filter(from::contains).forEach(name -> to.set(name, from.getAll(name)));
    }
}

package org.openlines.agent.leader;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import java.util.function.Supplier;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;

/** On a replica that does not hold the {@link ConversationLease}, passes every request to the one that does. */
@Singleton
public class StandbyProxy {
    private static final String PASSED_ON = "X-OpenLines-Passed-On";

    private volatile Supplier<Optional<URI>> holder = Optional::empty;
    private volatile boolean leading;

    void install(@Observes Router router, Vertx vertx) {
        HttpClient client = vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(32));
        // After the filter that checks the internal token and the body's size.
        router.route().order(Integer.MIN_VALUE + 20).handler(context -> {
            if (leading || context.normalizedPath().startsWith("/q/")) {
                context.next();
            } else {
                pass(context, client);
            }
        });
    }

    void follow(ConversationLease lease) {
        holder = lease::otherHolder;
    }

    void lead() {
        leading = true;
    }

    private void pass(RoutingContext context, HttpClient client) {
        HttpServerRequest request = context.request();
        Optional<URI> target = holder.get();
        Problem changing = Problem.unavailable("Another replica of agent-service is taking over. Try again.");
        if (target.isEmpty() || request.headers().contains(PASSED_ON)) {
            InternalTokenFilter.refuse(context, changing);
            return;
        }
        request.pause();
        client.request(new RequestOptions()
                        .setMethod(request.method())
                        .setAbsoluteURI(target.get() + request.uri())
                        .setHeaders(request.headers())
                        .addHeader(PASSED_ON, "1")
                        .setConnectTimeout(1_000))
                .compose(onward -> onward.send(request))
                .onSuccess(answer -> {
                    context.response()
                            .setStatusCode(answer.statusCode())
                            .headers()
                            .setAll(answer.headers());
                    context.response().send(answer);
                })
                .onFailure(failure -> InternalTokenFilter.refuse(context, changing));
    }
}

package org.openlines.service.observe;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Function;
import org.openlines.security.Secrets;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;
import org.openlines.service.config.StudioConfig;
import org.openlines.telemetry.Metrics;

/**
 * {@code GET /q/metrics}. Prometheus has a token of its own, which opens nothing else, because the internal one would
 * let it run the studio.
 */
@Singleton
public class MetricsRoute {
    public static final String PATH = "/q/metrics";

    private static final String TOKEN = "OPENLINES_METRICS_TOKEN";
    private static final String BEARER = "Bearer ";

    private final InternalTokenFilter internalToken;
    private final Optional<String> token;

    MetricsRoute(InternalTokenFilter internalToken, StudioConfig config) {
        this.internalToken = internalToken;
        this.token = config.metricsToken();
    }

    void install(@Observes Router router) {
        Metrics.beforeScrape(new JvmMetrics());
        serve(router, PATH, request -> request.vertx().executeBlocking(() -> Buffer.buffer(Metrics.scrape()), false));
    }

    /** Answers those who hold a token with metrics, or with the {@link Problem} that their source fails with. */
    public void serve(Router router, String path, Function<RoutingContext, Future<Buffer>> source) {
        // Before the doors, which do not know this token.
        router.get(path).order(Integer.MIN_VALUE + 1).handler(request -> {
            if (!internalToken.carriesToken(request) && !carriesOwnToken(request)) {
                request.response().putHeader("WWW-Authenticate", "Bearer");
                InternalTokenFilter.refuse(
                        request, new Problem(401, "Set " + TOKEN + ", and send it as Authorization: Bearer."));
                return;
            }
            source.apply(request)
                    .onSuccess(text -> request.response()
                            .putHeader("Content-Type", Metrics.CONTENT_TYPE)
                            .putHeader("Cache-Control", "no-store")
                            .end(text))
                    .onFailure(failure -> {
                        if (failure instanceof Problem problem) {
                            InternalTokenFilter.refuse(request, problem);
                        } else {
                            request.fail(failure);
                        }
                    });
        });
    }

    private boolean carriesOwnToken(RoutingContext request) {
        String given = request.request().getHeader("Authorization");
        return token.isPresent()
                && given != null
                && given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && Secrets.matches(token.get(), given.substring(BEARER.length()).strip());
    }
}

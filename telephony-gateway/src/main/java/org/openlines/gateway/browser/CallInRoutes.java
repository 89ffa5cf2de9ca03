package org.openlines.gateway.browser;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Serves the call-in page. */
@Singleton
public class CallInRoutes {
    private static final List<String> SCRIPTS = List.of("page.js", "call.js", "sound.js", "worklet.js");

    /** Older Safari does not count a WebSocket to the same host as {@code 'self'}. */
    private static final String POLICY = "default-src 'self'; connect-src 'self' ws: wss:; img-src data:; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final String BROWSER_COOKIE = "openlines_caller";
    private static final Duration BROWSER_COOKIE_LIFE = Duration.ofDays(365);

    void install(@Observes Router router) throws IOException {
        router.get("/call-in").handler(CallInRoutes::identifyBrowser);
        serve(router, "/call-in", "index.html", "text/html");
        serve(router, "/call-in/page.css", "page.css", "text/css");
        for (String script : SCRIPTS) {
            serve(router, "/call-in/" + script, script, "text/javascript");
        }
    }

    /** Gives the browser a random id. The studio stores it only if a host blocks that caller, and then as a digest. */
    private static void identifyBrowser(RoutingContext context) {
        String id =
                browserId(context.request()).orElseGet(() -> UUID.randomUUID().toString());
        context.response()
                .addCookie(Cookie.cookie(BROWSER_COOKIE, id)
                        .setPath("/")
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX)
                        .setMaxAge(BROWSER_COOKIE_LIFE.toSeconds()));
        context.next();
    }

    static Optional<String> browserId(HttpServerRequest request) {
        return Optional.ofNullable(request.getCookie(BROWSER_COOKIE))
                .map(Cookie::getValue)
                .filter(id -> id.matches("[0-9a-f-]{36}"));
    }

    private static void serve(Router router, String path, String file, String type) throws IOException {
        byte[] content;
        try (InputStream in = CallInRoutes.class.getResourceAsStream("/call-in/" + file)) {
            content = Objects.requireNonNull(in, file).readAllBytes();
        }
        router.get(path)
                .handler(context -> context.response()
                        .putHeader("Content-Type", type + ";charset=UTF-8")
                        .putHeader("Content-Security-Policy", POLICY)
                        .putHeader("Referrer-Policy", "no-referrer")
                        .putHeader("X-Content-Type-Options", "nosniff")
                        .putHeader("Cache-Control", "no-cache")
                        .end(Buffer.buffer(content)));
    }
}

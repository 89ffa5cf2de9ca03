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
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.openlines.contracts.Settings;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.QueueClient;
import org.openlines.gateway.call.Switchboard;
import org.openlines.gateway.stream.Sockets;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;

/** The call-in page and its socket. */
@Singleton
public class CallInRoutes {
    private static final List<String> SCRIPTS = List.of("page.js", "call.js", "sound.js", "worklet.js");

    /** Older Safari does not count a WebSocket to the same host as {@code 'self'}. */
    private static final String POLICY = "default-src 'self'; connect-src 'self' ws: wss:; img-src data:; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final String BROWSER_COOKIE = "openlines_caller";
    private static final Duration BROWSER_COOKIE_LIFE = Duration.ofDays(365);

    private final Sockets sockets;
    private final QueueClient queue;
    private final Switchboard switchboard;
    private final StateView state;
    private final Optional<URI> publicUrl;
    private final ResumeKeys keys;
    private final Turnstile turnstile;

    CallInRoutes(
            Sockets sockets,
            QueueClient queue,
            Switchboard switchboard,
            StateView state,
            Settings settings,
            InstantSource clock) {
        this.sockets = sockets;
        this.queue = queue;
        this.switchboard = switchboard;
        this.state = state;
        this.publicUrl = settings.publicUrl();
        this.keys = new ResumeKeys(settings.required("OPENLINES_INTERNAL_TOKEN"));
        this.turnstile = new Turnstile(clock);
    }

    void install(@Observes Router router) throws IOException {
        router.get("/call-in").handler(CallInRoutes::identifyBrowser);
        serve(router, "/call-in", "index.html", "text/html");
        serve(router, "/call-in/page.css", "page.css", "text/css");
        for (String script : SCRIPTS) {
            serve(router, "/call-in/" + script, script, "text/javascript");
        }
        router.get("/api/caller/stream").handler(this::open);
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

    private static Optional<String> browserId(HttpServerRequest request) {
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

    private void open(RoutingContext context) {
        HttpServerRequest request = context.request();
        List<String> forwarded = request.headers().getAll("X-Forwarded-For");
        String address = Visitor.address(
                request.remoteAddress().hostAddress(), forwarded.isEmpty() ? null : String.join(",", forwarded));
        if (!Visitor.isOwnPage(request.getHeader("Origin"), request.getHeader("Host"), publicUrl)) {
            Problem.forbidden("Calls come from the studio's own call-in page.").sendTo(context.response());
            return;
        }
        if (!turnstile.hasRoomFor(address)) {
            new Problem(429, "Too many calls are open from your network.").sendTo(context.response());
            return;
        }
        sockets.upgrade(context, socket -> {
            turnstile.opened(address);
            PageSocket page = new PageSocket(
                    new PageLink(socket, state),
                    context.vertx().getOrCreateContext(),
                    queue,
                    switchboard,
                    keys,
                    () -> turnstile.mayCall(address),
                    CallThread::nowMs);
            browserId(request).ifPresent(page::knownAs);
            socket.textMessageHandler(page::text).binaryMessageHandler(page::audio);
            return () -> {
                turnstile.closed(address);
                page.stop();
            };
        });
    }
}

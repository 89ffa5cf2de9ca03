package org.openlines.dashboard.access;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.dashboard.config.DashboardConfig;
import org.openlines.messaging.Outages;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;
import org.openlines.service.roles.OpenTo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs people in, and checks the origin and the user on every request of the API, sockets included. */
@Singleton
@OpenTo(value = Role.VIEWER, route = "POST " + AuthenticationFilter.SIGN_OUT)
class AuthenticationFilter {
    static final String SIGN_OUT = "/api/users/sign-out";

    private static final Logger LOG = LoggerFactory.getLogger(AuthenticationFilter.class);
    /** The console's own files hold no secret, and it has to load to say "sign in". */
    private static final Pattern OPEN =
            Pattern.compile("/|/index\\.html|/favicon\\.\\w+|/assets/[\\w.-]+|/sign-in|/health|/q/health(/\\w+)?");
    /** Characters that could make a service parse a different path from the one that was checked here. */
    private static final Pattern AMBIGUOUS = Pattern.compile("(?i)[;\\\\]|%2f|%5c|%00");

    private static final String BEARER = "Bearer ";
    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' data:; media-src 'self' blob:;"
            + " object-src 'none'; base-uri 'none'; frame-ancestors 'none'; form-action 'self'";

    private final UserAuthenticator authenticator;
    private final AccessAuditor audit;
    private final CredentialStore credentials;
    private final OriginPolicy origins;
    private final InternalTokenFilter internalToken;

    AuthenticationFilter(
            UserAuthenticator authenticator,
            CredentialStore credentials,
            AccessAuditor audit,
            DashboardConfig config,
            InternalTokenFilter internalToken) {
        this.credentials = credentials;
        this.authenticator = authenticator;
        this.audit = audit;
        this.origins = new OriginPolicy(config.consoleUrl());
        this.internalToken = internalToken;
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE + 20).handler(this::admit);
        router.get("/sign-in").handler(this::signIn);
        router.post(SIGN_OUT).blockingHandler(this::signOut, false);
    }

    private void admit(RoutingContext context) {
        context.response()
                .putHeader("Content-Security-Policy", CONTENT_POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cache-Control", "no-store");
        try {
            check(context);
        } catch (Problem refusal) {
            InternalTokenFilter.refuse(context, refusal);
            return;
        }
        context.next();
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        String path = context.normalizedPath();
        if (AMBIGUOUS.matcher(path).find()) {
            throw Problem.badRequest("A path may hold no semicolon, backslash, NUL or encoded slash.");
        }
        if (OPEN.matcher(path).matches()) {
            return;
        }
        if (path.startsWith("/internal") || path.startsWith("/q/")) {
            if (!internalToken.carriesToken(context)) {
                throw Problem.notFound("There is nothing at this address.");
            }
            return;
        }
        if (!origins.allow(request.getHeader("Origin"), request.getHeader("Sec-Fetch-Site"), host(request))) {
            throw Problem.forbidden("This request came from another site. If the console is behind a proxy that"
                    + " changes the Host header, set OPENLINES_CONSOLE_URL.");
        }
        Optional<User> known = identify(request);
        if (known.isEmpty()) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
            throw new Problem(401, "Sign in with your link, or send a token as Authorization: Bearer.");
        }
        known.get().attachTo(context);
    }

    private Optional<User> identify(HttpServerRequest request) {
        String authorization = request.getHeader("Authorization");
        if (authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return authenticator.bySecret(
                    authorization.substring(BEARER.length()).strip());
        }
        return byCookie(request);
    }

    private Optional<User> byCookie(HttpServerRequest request) {
        return Optional.ofNullable(request.getCookie(cookieName(request)))
                .flatMap(cookie -> authenticator.byCookie(cookie.getValue()));
    }

    private void signOut(RoutingContext context) {
        try {
            byCookie(context.request()).map(User::session).ifPresent(credentials::signOut);
        } catch (RuntimeException e) {
            if (!Outages.caused(e)) {
                throw e;
            }
            LOG.warn("A sign-out will be stored once PostgreSQL is back");
        }
        context.response()
                .addCookie(cookie(context.request(), "").setMaxAge(0))
                .setStatusCode(204)
                .end();
    }

    /** Answers with a redirect, so that the secret does not stay in the address bar of a host on camera. */
    private void signIn(RoutingContext context) {
        Optional<User> user =
                authenticator.bySecret(context.request().getParam("token", "").strip());
        user.ifPresent(known -> {
            // A browser that signs in again keeps its session, so that one sign-out still reaches its older tabs.
            String session = byCookie(context.request()).map(User::session).orElse(null);
            User inBrowser = new User(known.id(), known.name(), known.role(), session);
            context.response().addCookie(cookie(context.request(), authenticator.cookieFor(inBrowser)));
            audit.record("sign_in", known, "as " + known.role().wireName());
        });
        context.response()
                .setStatusCode(303)
                .putHeader("Location", user.isPresent() ? "/" : "/?refused")
                .end();
    }

    /** SameSite=Lax, because a strict cookie is not sent after a link in a mail. The origin check prevents CSRF. */
    private static Cookie cookie(HttpServerRequest request, String value) {
        return Cookie.cookie(cookieName(request), value)
                .setPath("/")
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(request.isSSL() || "https".equals(request.getHeader("X-Forwarded-Proto")))
                .setMaxAge(UserAuthenticator.COOKIE_LIFE.toSeconds());
    }

    /** Browsers share cookies between the ports of a host, and two studios may run side by side. */
    private static String cookieName(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        return authority == null || authority.port() < 0 ? "openlines" : "openlines_" + authority.port();
    }

    private static @Nullable String host(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null) {
            return null;
        }
        return authority.port() < 0 ? authority.host() : authority.host() + ":" + authority.port();
    }
}

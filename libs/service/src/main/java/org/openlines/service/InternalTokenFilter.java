package org.openlines.service;

import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.openlines.contracts.Service;
import org.openlines.security.Secrets;
import org.openlines.service.config.StudioConfig;

/**
 * Every request passes here first. It needs the internal token unless its path matches {@code openlines.open-paths},
 * and its body is at most 1 MB unless the path matches {@code openlines.upload-paths}.
 */
@Singleton
public class InternalTokenFilter {
    public static final long MAX_BODY_BYTES = 1 << 20;

    /** A refused body is read to its end, or the client would see a reset and not the reason; but not beyond this. */
    private static final long MAX_DRAIN_BYTES = 64 << 20;

    private final String token;
    private final Pattern openPaths;
    private final Pattern uploadPaths;

    InternalTokenFilter(
            StudioConfig config,
            @ConfigProperty(name = "openlines.open-paths") String openPaths,
            @ConfigProperty(name = "openlines.upload-paths") String uploadPaths) {
        this.token = config.internalToken();
        this.openPaths = Pattern.compile(openPaths);
        this.uploadPaths = Pattern.compile(uploadPaths);
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE + 10).handler(this::admit);
        // Just after Quarkus has set its own limit for a body of unstated length.
        router.route().order(-1).handler(context -> {
            if (!isUpload(context)) {
                context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, MAX_BODY_BYTES);
            }
            context.next();
        });
    }

    private void admit(RoutingContext context) {
        if (statedLength(context) > MAX_BODY_BYTES && !isUpload(context)) {
            refuse(context, new Problem(413, "The body is larger than 1 MB."));
        } else if (!openPaths.matcher(context.normalizedPath()).matches() && !carriesToken(context)) {
            refuse(context, new Problem(401, "This address is for the studio's own services."));
        } else {
            context.next();
        }
    }

    private boolean isUpload(RoutingContext context) {
        return uploadPaths.matcher(context.normalizedPath()).matches();
    }

    public boolean carriesToken(RoutingContext context) {
        return Secrets.matches(token, context.request().getHeader(Service.TOKEN_HEADER));
    }

    /** Answers without reading the body into anything. */
    public static void refuse(RoutingContext context, Problem problem) {
        problem.sendTo(context.response());
        if (!context.request().isEnded()) {
            context.request()
                    .handler(chunk -> {
                        if (context.request().bytesRead() > MAX_DRAIN_BYTES) {
                            context.request().connection().close();
                        }
                    })
                    .resume();
        }
    }

    private static long statedLength(RoutingContext context) {
        String length = context.request().getHeader("Content-Length");
        return length == null ? 0 : Long.parseLong(length);
    }
}

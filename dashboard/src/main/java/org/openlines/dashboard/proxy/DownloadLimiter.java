package org.openlines.dashboard.proxy;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;

/**
 * Limits how many recordings are being fetched at once. A player that is paused stops reading, and holds one of its
 * service's threads meanwhile: enough of them would leave none for Dump or Take.
 */
@Singleton
class DownloadLimiter {
    /** Two dashboards together stay below a service's 64 threads. */
    private static final int MAX_OPEN = 24;

    private static final Pattern PATHS = Pattern.compile(
            "/api/(shows/[^/]+/(audio(/tracks/[^/]+)?|export/[^/]+)|calls/[^/]+/recording|voicemail/[^/]+/audio)/?");

    private final Semaphore room = new Semaphore(MAX_OPEN);

    /** After the sign-in is checked, and before the {@link ApiProxy}. */
    void install(@Observes Router router) {
        router.get().order(-10).handler(this::admit);
    }

    private void admit(RoutingContext context) {
        if (!PATHS.matcher(context.normalizedPath()).matches()) {
            context.next();
        } else if (room.tryAcquire()) {
            AtomicBoolean over = new AtomicBoolean();
            context.addEndHandler(either -> room.release(over.getAndSet(true) ? 0 : 1));
            context.next();
        } else {
            InternalTokenFilter.refuse(
                    context, new Problem(429, MAX_OPEN + " recordings are being played or fetched. Close one."));
        }
    }
}

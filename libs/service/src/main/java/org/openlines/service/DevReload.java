package org.openlines.service;

import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.ShutdownEvent;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;

/**
 * Dev mode starts a new service in the process of the old one. This keeps what is left of the old one from acting. In
 * a built service it does nothing.
 */
@Singleton
public class DevReload {
    private static final Queue<Runnable> STOPS = new ConcurrentLinkedQueue<>();

    private volatile boolean replaced;

    /** For an executor that otherwise runs until the process ends. */
    public static <T extends ExecutorService> T stops(T executor) {
        if (isOn()) {
            STOPS.add(executor::shutdownNow);
        }
        return executor;
    }

    /** For a thread that otherwise runs until the process ends. */
    public static Thread interrupts(Thread thread) {
        if (isOn()) {
            STOPS.add(thread::interrupt);
        }
        return thread;
    }

    /** A request that waited for the reload goes on in the old router, which would put old beans in the new service. */
    void install(@Observes Router router) {
        if (isOn()) {
            router.route().order(Integer.MIN_VALUE + 1).handler(request -> {
                if (replaced) {
                    request.response().setStatusCode(503).end("The service was reloading. Try again.");
                } else {
                    request.next();
                }
            });
        }
    }

    void stop(@Observes ShutdownEvent event) {
        replaced = true;
        STOPS.forEach(Runnable::run);
        STOPS.clear();
    }

    public static boolean isOn() {
        return LaunchMode.current() == LaunchMode.DEVELOPMENT;
    }
}

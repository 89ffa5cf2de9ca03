package org.openlines.agent.runtime;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.openlines.agent.models.Backend;
import org.openlines.agent.models.ModelWatch;
import org.openlines.agent.models.WarmUp;
import org.openlines.messaging.Outages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warms up, and then leads or stands by. */
@Singleton
public class Startup {
    private static final Logger LOG = LoggerFactory.getLogger(Startup.class);

    private final Lease lease;
    private final Standby standby;
    private final Instance<Shift> shift;
    private final Instance<ModelWatch> models;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2);
    private boolean leading;

    Startup(Lease lease, Standby standby, Instance<Shift> shift, Instance<ModelWatch> models) {
        this.lease = lease;
        this.standby = standby;
        this.shift = shift;
        this.models = models;
    }

    void start(@Observes StartupEvent event, Backend backend) {
        CompletableFuture<Void> warm = CompletableFuture.runAsync(() -> WarmUp.run(backend), timer);
        standby.follow(lease);
        if (lease.hold()) {
            lead();
        }
        warm.join();
        every(Lease.RENEW_EVERY, this::renew);
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    private void renew() {
        boolean held = lease.hold();
        if (held && !leading) {
            try {
                lead();
            } catch (RuntimeException e) {
                LOG.error("Could not take over the conversations, and so starts afresh", e);
                Quarkus.asyncExit(1);
            }
        } else if (!held && leading) {
            LOG.error("Another replica has taken over the conversations, so this one starts afresh");
            Quarkus.asyncExit(1);
        }
    }

    private void lead() {
        leading = true;
        models.get().check();
        shift.get().begin();
        standby.lead();
        every(ModelWatch.EVERY, models.get()::check);
    }

    private void every(Duration period, Runnable task) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                if (!Outages.caused(e)) {
                    LOG.error("A periodic check failed", e);
                }
            }
        };
        var unused = timer.scheduleWithFixedDelay(guarded, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }
}

package org.openlines.agent.leader;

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
import org.openlines.agent.common.models.LlmAvailabilityCheck;
import org.openlines.agent.common.models.LlmBackend;
import org.openlines.agent.common.models.LlmWarmUp;
import org.openlines.messaging.Outages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** At start-up and from then on, decides whether this replica leads or stands by. */
@Singleton
public class AgentLeaderElection {
    private static final Logger LOG = LoggerFactory.getLogger(AgentLeaderElection.class);

    private final ConversationLease lease;
    private final StandbyProxy standby;
    private final Instance<ConversationTakeover> takeover;
    private final Instance<LlmAvailabilityCheck> models;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2);
    private boolean leading;

    AgentLeaderElection(ConversationLease lease, StandbyProxy standby, Instance<ConversationTakeover> takeover, Instance<LlmAvailabilityCheck> models) {
        this.lease = lease;
        this.standby = standby;
        this.takeover = takeover;
        this.models = models;
    }

    void start(@Observes StartupEvent event, LlmBackend backend) {
        CompletableFuture<Void> warm = CompletableFuture.runAsync(() -> LlmWarmUp.run(backend), timer);
        standby.follow(lease);
        if (lease.hold()) {
            lead();
        }
        warm.join();
        every(ConversationLease.RENEW_EVERY, this::renew);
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
        takeover.get().run();
        standby.lead();
        every(LlmAvailabilityCheck.EVERY, models.get()::check);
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

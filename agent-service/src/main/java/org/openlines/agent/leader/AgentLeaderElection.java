package org.openlines.agent.leader;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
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

    /** The lease has a thread of its own, since a busy worker pool must not lose it. */
    private final ScheduledExecutorService leaseThread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "leader-lease"));

    private final ConversationLease lease;
    private final StandbyProxy standby;
    private final Instance<ConversationTakeover> takeover;
    private final Instance<LlmAvailabilityCheck> models;
    private volatile boolean leading;

    AgentLeaderElection(
            ConversationLease lease,
            StandbyProxy standby,
            Instance<ConversationTakeover> takeover,
            Instance<LlmAvailabilityCheck> models) {
        this.lease = lease;
        this.standby = standby;
        this.takeover = takeover;
        this.models = models;
    }

    void start(@Observes StartupEvent event, LlmBackend backend) {
        CompletableFuture<Void> warm = CompletableFuture.runAsync(() -> LlmWarmUp.run(backend), leaseThread);
        standby.follow(lease);
        if (lease.hold()) {
            lead();
        }
        warm.join();
        long periodMs = ConversationLease.RENEW_EVERY.toMillis();
        var unused = leaseThread.scheduleWithFixedDelay(
                () -> logFailure(this::renew), periodMs, periodMs, TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        leaseThread.shutdownNow();
    }

    @Scheduled(every = "10s", delayed = "10s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void checkModels() {
        if (leading) {
            logFailure(models.get()::check);
        }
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
    }

    /** An outage is not logged, since it would be again at every run. */
    private static void logFailure(Runnable check) {
        try {
            check.run();
        } catch (RuntimeException e) {
            if (!Outages.caused(e)) {
                LOG.error("A periodic check failed", e);
            }
        }
    }
}

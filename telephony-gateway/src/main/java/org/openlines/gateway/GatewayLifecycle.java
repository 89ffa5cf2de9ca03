package org.openlines.gateway;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.State;
import org.openlines.contracts.Topic;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.outbound.LeastCostRouter;
import org.openlines.gateway.webhook.CallPathPreloader;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.service.DevReload;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the switchboard to Kafka, and starts the gateway's periodic jobs. */
@Singleton
public class GatewayLifecycle {
    private static final String CHANNEL = "call-events";
    private static final String CONVERSATION_CHANNEL = "conversation";
    private static final Logger LOG = LoggerFactory.getLogger(GatewayLifecycle.class);
    private static final Duration LIVE_STALE = Duration.ofMillis(500);
    private static final Duration SPEECH_STALE = Duration.ofSeconds(3);
    private static final Duration PROBE_EVERY = Duration.ofSeconds(30);

    private final StateView state;
    private final AudioBus audio;
    private final GatewaySwitchboard switchboard;
    private final CallAdmissionApi queue;
    private final Subscription events;
    private final AtomicBoolean overhearing = new AtomicBoolean();

    /**
     * Not {@code @Scheduled}: the queue ends calls whose heartbeat is late, so it must not wait behind webhooks in the
     * worker pool. The second thread is for probes of carriers, which can be slow.
     */
    private final ScheduledExecutorService jobs = DevReload.stops(Executors.newScheduledThreadPool(2, task -> {
        Thread thread = new Thread(task, "gateway-jobs");
        thread.setDaemon(true);
        return thread;
    }));

    GatewayLifecycle(
            StateView state,
            AudioBus audio,
            GatewaySwitchboard switchboard,
            CallAdmissionApi queue,
            Subscriptions subscriptions) {
        this.state = state;
        this.audio = audio;
        this.switchboard = switchboard;
        this.queue = queue;
        events = subscriptions.withConversation(CHANNEL, CONVERSATION_CHANNEL, GatewaySwitchboard.INTEREST);
    }

    void start(@Observes StartupEvent start, Carriers carriers, LeastCostRouter dispatcher) {
        state.listen(this::stateChanged);
        events.open();
        audio.subscribe(Topic.AUDIO_RETURN, LIVE_STALE, switchboard::returned);
        audio.subscribe(Topic.AUDIO_SPEECH, SPEECH_STALE, Pace.PROMPT, switchboard::synthesized);
        CallPathPreloader.run(carriers);
        repeat(Calls.Heartbeat.EVERY, this::heartbeat);
        repeat(PROBE_EVERY, dispatcher::probeAll);
    }

    @Incoming(CHANNEL)
    @Incoming(CONVERSATION_CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, envelope -> switchboard.on(envelope.message()));
    }

    private void stateChanged(@Nullable State before, @Nullable State after) {
        if (after instanceof Line line) {
            switchboard.lineChanged(before instanceof Line earlier ? earlier : null, line);
            if (line.path().feed() == Line.Feed.PEER || line.role() == Line.Role.TRANSFER) {
                overhear();
            }
        } else if (before instanceof Line line) {
            switchboard.lineRemoved(line.callSid());
        } else if (after instanceof RouterState.Mixer) {
            switchboard.mixerChanged();
        }
    }

    /**
     * Subscribes to {@code audio.heard} only once a call is about to be bridged to another, since reading it costs CPU.
     */
    private void overhear() {
        if (overhearing.compareAndSet(false, true)) {
            jobs.execute(() -> {
                try {
                    audio.subscribe(Topic.AUDIO_HEARD, LIVE_STALE, switchboard::overheard);
                } catch (RuntimeException e) {
                    overhearing.set(false);
                    LOG.warn("Joined calls cannot hear each other yet", e);
                }
            });
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // one that is lost is made up for by the next
    private void heartbeat() {
        List<String> held = switchboard.lines().stream().map(Line::callSid).toList();
        if (!held.isEmpty()) {
            queue.heartbeat(new Calls.Heartbeat(held));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // it runs as long as the process does
    private void repeat(Duration period, Runnable job) {
        Runnable guarded = () -> {
            try {
                job.run();
            } catch (RuntimeException e) {
                LOG.error("A periodic job failed", e);
            }
        };
        jobs.scheduleWithFixedDelay(guarded, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }
}

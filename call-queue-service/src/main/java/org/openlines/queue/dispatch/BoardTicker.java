package org.openlines.queue.dispatch;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openlines.contracts.Calls;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Severity;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.air.CallerChannels;
import org.openlines.queue.headsets.HeadsetDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.QueueThreads;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Twice a second, fires the calls' timers and follows the router's channels and headsets. It has its own thread. */
@Singleton
public class BoardTicker {
    private static final Logger LOG = LoggerFactory.getLogger(BoardTicker.class);
    private static final long TICK_MS = 500;

    /** After an outage, every gateway gets the time for a heartbeat before a lease may expire. */
    private static final Duration CATCH_UP = Calls.Heartbeat.EVERY.plusSeconds(2);

    /** Kafka compacts a segment only once a later write has closed it, so an idle studio would keep ended lines. */
    private static final Duration REPUBLISH_EVERY = Topic.STATE.keep().dividedBy(2);

    private static final String REDIS_ALERT = "redis-down";

    private final BoardStore store;
    private final StateView state;
    private final CallerChannels channels;
    private final Alerts alerts;
    private final InstantSource clock;
    private Instant lastRepublished = Instant.EPOCH;
    private Instant lastTick = Instant.EPOCH;
    private Instant upSince = Instant.EPOCH;

    BoardTicker(BoardStore store, StateView state, CallerChannels channels, Alerts alerts, InstantSource clock) {
        this.store = store;
        this.state = state;
        this.channels = channels;
        this.alerts = alerts;
        this.clock = clock;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a tick catches what it throws
    public void start() {
        DevReload.stops(Executors.newSingleThreadScheduledExecutor(QueueThreads.named("lines-tick")))
                .scheduleWithFixedDelay(this::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
    }

    private void tick() {
        Instant now = clock.instant();
        if (now.isAfter(lastTick.plus(Calls.Heartbeat.EVERY))) {
            upSince = now;
        }
        boolean republish = now.isAfter(lastRepublished.plus(REPUBLISH_EVERY));
        try {
            store.act(change -> {
                if (republish) {
                    change.emit(change.rules().settings());
                }
                AirDecisions.useChannels(change, channels.current());
                state.all(RouterState.Mixer.class).forEach(mixer -> HeadsetDecisions.follow(change, legsIn(mixer)));
                DecisionDispatcher.tick(change, now.isAfter(upSince.plus(CATCH_UP)));
            });
            lastTick = now;
            lastRepublished = republish ? now : lastRepublished;
            alerts.clear(REDIS_ALERT);
        } catch (Unavailable e) {
            lastTick = Instant.EPOCH;
            alerts.raise(
                    REDIS_ALERT,
                    Severity.ERROR,
                    "Redis is down. Calls on air go on, but no line can change and new callers are asked to ring again.");
        } catch (RuntimeException e) {
            LOG.error("A tick of the lines failed", e);
        }
    }

    private static Set<String> legsIn(RouterState.Mixer mixer) {
        return mixer.legs().stream().map(RouterState.Fader::leg).collect(Collectors.toSet());
    }
}

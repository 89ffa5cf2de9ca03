package org.openlines.queue.lines;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Severity;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.database.Documents;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.Board;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.flow.Air;
import org.openlines.queue.flow.Flow;
import org.openlines.queue.flow.Headsets;
import org.openlines.queue.flow.Shows;
import org.openlines.queue.people.TextOptOuts;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Threads;
import org.openlines.queue.store.Wiring;
import org.openlines.service.DevReload;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the studio, and from then on feeds events and the time to the desk. */
@Singleton
public class Switchboard {
    private static final String CHANNEL = "call-events";
    private static final Logger LOG = LoggerFactory.getLogger(Switchboard.class);
    private static final Interest HANDLED = Interest.in(
            CallEvent.class,
            HearingEvent.TurnEnded.class,
            SpeechEvent.SpeechBegan.class,
            SpeechEvent.Say.class,
            StudioEvent.Audited.class,
            StudioEvent.HeadsetRemoved.class,
            StudioEvent.TextChoiceMade.class,
            RouterEvent.Dumped.class);
    private static final long TICK_MS = 500;

    /** After any break, every gateway gets the time for a heartbeat before a lease may run out. */
    private static final Duration CATCH_UP = Calls.Heartbeat.EVERY.plusSeconds(2);

    /** Kafka compacts a segment only once a later write has closed it, so an idle studio would keep ended lines. */
    private static final Duration NUDGE_EVERY = Topic.STATE.keep().dividedBy(2);

    private static final String REDIS_ALERT = "redis-down";

    private final Desk desk;
    private final Publisher publisher;
    private final StateView state;
    private final Alerts alerts;
    private final Settings settings;
    private final InstantSource clock;
    private final Subscription events;
    private Instant lastNudge = Instant.EPOCH;
    private Instant lastTick = Instant.EPOCH;
    private Instant inTouchSince = Instant.EPOCH;

    Switchboard(
            Desk desk,
            Publisher publisher,
            StateView state,
            Alerts alerts,
            Settings settings,
            InstantSource clock,
            Subscriptions subscriptions) {
        this.desk = desk;
        this.publisher = publisher;
        this.state = state;
        this.alerts = alerts;
        this.settings = settings;
        this.clock = clock;
        events = subscriptions.to(CHANNEL, HANDLED.at(Pace.UNHURRIED));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a tick catches what it throws
    void open(@Observes @Priority(Subscriptions.READY + 1) StartupEvent start, Jdbi jdbi, Wiring.Outboxes outboxes)
            throws InterruptedException {
        Rules.Configured configured = new Rules.Configured(
                settings.number("MAX_QUEUE_SIZE", 100, 0, LinesResource.MAX_QUEUE_SIZE),
                settings.number("MAX_CONCURRENCY", 5, 0, LinesResource.MAX_CONCURRENCY),
                settings.flag("OPENLINES_SCREENER", true));
        for (int tries = 0; !opened(jdbi, configured); tries++) {
            if (tries % 20 == 0) {
                LOG.info("Waiting for Redis");
            }
            Thread.sleep(TICK_MS / 2);
        }
        outboxes.messages().wake();
        TextOptOuts.reconcile(jdbi, state, publisher);
        events.open();
        DevReload.stops(Executors.newSingleThreadScheduledExecutor(Threads.named("lines-tick")))
                .scheduleWithFixedDelay(this::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, this::handle);
    }

    private boolean opened(Jdbi jdbi, Rules.Configured configured) {
        try {
            desk.seed(() -> new Documents(jdbi).load(Board.RULES, Rules.class));
            desk.act(change -> {
                Shows.open(change, configured, channels(), ZoneId.systemDefault());
                // Kafka or Redis may have been emptied while the other was not.
                change.emit(change.rules().currentShow());
                change.emit(change.rules().settings());
                change.all(Group.LIVE).forEach(call -> call.published = "");
                state.all(Line.class).stream()
                        .filter(line -> change.peek(line.callSid()).isEmpty())
                        .forEach(line -> change.withdraw(line.key()));
            });
            return true;
        } catch (Unavailable e) {
            return false;
        }
    }

    /** The router's map; until it has sent one, what the settings imply. */
    private List<Integer> channels() {
        return state.get(RouterState.Channels.KEY, RouterState.Channels.class)
                .map(RouterState.Channels::callerChannels)
                .orElseGet(() -> {
                    int count = settings.number("OPENLINES_AUDIO_CHANNELS", Air.MAX_ON_AIR + 4, 1, 256);
                    return IntStream.rangeClosed(3, count - 2).boxed().toList();
                });
    }

    private void handle(Envelope envelope) {
        Message message = envelope.message();
        if (message instanceof CallEvent event) {
            desk.act(change -> Flow.on(change, event, envelope.time()));
        } else if (message instanceof HearingEvent.TurnEnded ended
                && ended.turn().showId() == null) {
            desk.act(change -> Flow.on(change, ended.turn()));
        } else if (message instanceof SpeechEvent.SpeechBegan began && !Legs.isPersona(began.leg())) {
            desk.act(change -> Flow.aiSpoke(change, began.leg()));
        } else if (message instanceof SpeechEvent.Say say && say.index() == 0 && isTextOnly(say.leg())) {
            desk.act(change -> Flow.aiSpoke(change, say.leg()));
        } else if (message instanceof StudioEvent.HeadsetRemoved removed) {
            desk.act(change -> Headsets.removed(change, removed.leg(), envelope.time()));
        } else if (message instanceof StudioEvent.TextChoiceMade choice) {
            desk.act(change -> change.write(new Entry.TextChoice(choice.digest(), choice.optedOut())));
        } else if (message instanceof StudioEvent.Audited audited) {
            audit(envelope, audited.by(), audited.action(), audited.detail());
        } else if (message instanceof RouterEvent.Dumped dumped) {
            double seconds = Duration.between(dumped.start(), dumped.end()).toMillis() / 1000.0;
            audit(
                    envelope,
                    dumped.by(),
                    "dump",
                    String.format(Locale.ROOT, "%.1f s of show %s", seconds, dumped.showId()));
        }
    }

    private boolean isTextOnly(String leg) {
        return state.line(leg)
                .map(Line::assignment)
                .filter(Line.Assignment::textOnly)
                .isPresent();
    }

    private void audit(Envelope envelope, String actor, String action, String detail) {
        desk.act(change -> change.write(new Entry.Audit(envelope.id(), envelope.time(), actor, action, detail)));
    }

    private void tick() {
        Instant now = clock.instant();
        if (now.isAfter(lastTick.plus(Calls.Heartbeat.EVERY))) {
            inTouchSince = now;
        }
        boolean nudge = now.isAfter(lastNudge.plus(NUDGE_EVERY));
        try {
            desk.act(change -> {
                if (nudge) {
                    change.emit(change.rules().settings());
                }
                Air.useChannels(change, channels());
                state.all(RouterState.Mixer.class)
                        .forEach(mixer -> Headsets.follow(
                                change,
                                mixer.legs().stream()
                                        .map(RouterState.Fader::leg)
                                        .collect(Collectors.toSet())));
                Flow.tick(change, now.isAfter(inTouchSince.plus(CATCH_UP)));
            });
            lastTick = now;
            lastNudge = nudge ? now : lastNudge;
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
}

package org.openlines.queue.startup;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Line;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.air.CallerChannels;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.config.QueueConfig;
import org.openlines.queue.dispatch.BoardTicker;
import org.openlines.queue.dispatch.LineEventConsumer;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.LineRulesBackup;
import org.openlines.queue.texts.TextOptOutTable;
import org.openlines.service.messaging.Subscriptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the lines: waits for Redis, brings it, PostgreSQL and Kafka into step, and then starts the events and the ticks. */
@Singleton
class QueueStartup {
    private static final Logger LOG = LoggerFactory.getLogger(QueueStartup.class);
    private static final long RETRY_MS = 250;

    private final BoardStore store;
    private final StateView state;
    private final Jdbi jdbi;
    private final CallerChannels channels;
    private final LineRules.Configured configured;

    QueueStartup(BoardStore store, StateView state, Jdbi jdbi, CallerChannels channels, QueueConfig config) {
        this.store = store;
        this.state = state;
        this.jdbi = jdbi;
        this.channels = channels;
        configured = new LineRules.Configured(config.maxQueueSize(), config.maxConcurrency(), config.screener());
    }

    void open(
            @Observes @Priority(Subscriptions.READY + 1) StartupEvent start,
            BoardOutboxes outboxes,
            Publisher publisher,
            LineEventConsumer events,
            BoardTicker ticker)
            throws InterruptedException {
        for (int tries = 0; !openBoard(); tries++) {
            if (tries % 20 == 0) {
                LOG.info("Waiting for Redis");
            }
            Thread.sleep(RETRY_MS);
        }
        outboxes.messages().wake();
        TextOptOutTable.reconcile(jdbi, state, publisher);
        events.open();
        ticker.start();
    }

    private boolean openBoard() {
        try {
            store.seed(() -> LineRulesBackup.load(jdbi));
            store.act(change -> {
                ShowDecisions.open(change, configured, channels.current(), ZoneId.systemDefault());
                republish(change);
            });
            return true;
        } catch (Unavailable e) {
            return false;
        }
    }

    /** Kafka or Redis may have been emptied while the other was not. */
    private void republish(BoardChange change) {
        change.emit(change.rules().currentShow());
        change.emit(change.rules().settings());
        change.all(CallGroup.LIVE).forEach(call -> call.published().invalidate());
        state.all(Line.class).stream()
                .filter(line -> change.peek(line.callSid()).isEmpty())
                .forEach(line -> change.withdraw(line.key()));
    }
}

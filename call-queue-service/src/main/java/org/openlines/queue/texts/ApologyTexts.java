package org.openlines.queue.texts;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.ExecutorService;
import org.jdbi.v3.core.Handle;
import org.openlines.contracts.Calls;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.store.QueueThreads;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends a caller who was not taken a text of apology, at most once in a show. */
@Singleton
public class ApologyTexts {
    private static final Logger LOG = LoggerFactory.getLogger(ApologyTexts.class);
    private static final Duration STALE_AFTER = Duration.ofMinutes(30);

    private final TelephonyApi gateway;
    private final InstantSource clock;
    private final ExecutorService sender = QueueThreads.bounded("apologies", 1, 1_000);

    ApologyTexts(TelephonyApi gateway, InstantSource clock) {
        this.gateway = gateway;
        this.clock = clock;
    }

    /** The row is committed before the text goes, so a crash can lose a text but never send a second. */
    public void sendOnce(Handle handle, DatabaseEntry.Apology apology) {
        if (apology.at().plus(STALE_AFTER).isBefore(clock.instant()) || TextOptOutTable.has(handle, apology.number())) {
            return;
        }
        int inserted = handle.execute(
                "INSERT INTO apologies SELECT id, ? FROM people WHERE phone = ? ON CONFLICT DO NOTHING",
                apology.showId(),
                apology.number());
        if (inserted == 1) {
            handle.afterCommit(() -> sender.execute(() -> send(apology)));
        }
    }

    private void send(DatabaseEntry.Apology apology) {
        try {
            gateway.sendText(new Calls.Text(apology.number(), apology.text()));
        } catch (Problem | Unavailable e) {
            LOG.info("A text of apology was not sent: {}", e instanceof Problem p ? p.status() : "no carrier answers");
        }
    }
}

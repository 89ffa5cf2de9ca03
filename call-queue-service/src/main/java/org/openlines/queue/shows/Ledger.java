package org.openlines.queue.shows;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Service;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Outages;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.Board;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Rules;
import org.openlines.queue.numbers.Numbers;
import org.openlines.queue.outbound.Dialler;
import org.openlines.queue.people.People;
import org.openlines.queue.people.TextOptOuts;
import org.openlines.queue.privacy.AuditLog;
import org.openlines.queue.recordings.RecordingsResource;
import org.openlines.queue.recordings.Sounds;
import org.openlines.queue.store.Outbox;
import org.openlines.queue.store.Threads;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the desk's entries to PostgreSQL. Any of them may come twice. */
@Singleton
public class Ledger implements Outbox.Destination {
    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);
    private static final Duration APOLOGY_IS_STALE = Duration.ofMinutes(30);

    private final Jdbi jdbi;
    private final Publisher bus;
    private final Peers peers;
    private final InstantSource clock;
    private final ExecutorService texts = Threads.bounded("apologies", 1, 1_000);

    Ledger(Jdbi jdbi, Publisher bus, Peers peers, InstantSource clock) {
        this.jdbi = jdbi;
        this.bus = bus;
        this.peers = peers;
        this.clock = clock;
    }

    @Override
    public void deliver(List<String> items, Runnable stillWorking) {
        Set<String> changed = new LinkedHashSet<>();
        for (String item : items) {
            try {
                Entry entry = Json.read(item, Entry.class);
                changed.addAll(jdbi.inTransaction(handle -> write(handle, entry)));
            } catch (RuntimeException e) {
                if (Outages.caused(e)) {
                    throw e;
                }
                LOG.error("An entry cannot be stored, and is skipped", e);
            }
            stillWorking.run();
        }
        changed.forEach(path -> bus.publish(new StudioEvent.Changed(path)));
    }

    /** Returns the paths whose answers it changed. */
    private List<String> write(Handle handle, Entry entry) {
        if (entry instanceof Entry.CallOver over) {
            log(handle, over);
            return List.of(ShowsResource.PATH, People.PATH);
        } else if (entry instanceof Entry.RulesSaved saved) {
            save(handle, saved.rules());
            return List.of(ShowsResource.PATH);
        } else if (entry instanceof Entry.VoicemailLeft left) {
            handle.execute("INSERT INTO voicemail VALUES (?, ?) ON CONFLICT DO NOTHING", left.callSid(), left.at());
            return List.of(RecordingsResource.VOICEMAIL);
        } else if (entry instanceof Entry.VoicemailWords words) {
            handle.execute(
                    "INSERT INTO voicemail_words VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                    words.turnId(),
                    words.callSid(),
                    words.at(),
                    words.text());
            return List.of(RecordingsResource.VOICEMAIL);
        } else if (entry instanceof Entry.VoicemailWithdrawn withdrawn) {
            Sounds.withdraw(handle, withdrawn);
            handle.execute(
                    "DELETE FROM voicemail_words WHERE call_sid = ? AND at < ?",
                    withdrawn.callSid(),
                    withdrawn.until());
            handle.afterCommit(() -> bus.publish(
                    new QueueEvent.VoicemailDeleted(withdrawn.callSid(), withdrawn.from(), withdrawn.until())));
            return List.of(RecordingsResource.VOICEMAIL);
        } else if (entry instanceof Entry.Renamed rename) {
            List<String> calls = People.rename(handle, rename);
            String name = Objects.requireNonNullElse(rename.after(), Corrections.NAMELESS);
            handle.afterCommit(() -> calls.forEach(sid -> bus.publish(new QueueEvent.CallerRenamed(sid, name))));
            return List.of(ShowsResource.PATH, People.PATH, RecordingsResource.VOICEMAIL);
        } else if (entry instanceof Entry.TextChoice choice) {
            TextOptOuts.store(handle, choice, bus);
            return List.of();
        } else if (entry instanceof Entry.Audit audit) {
            AuditLog.append(handle, audit);
            return List.of(AuditLog.PATH);
        }
        apologise(handle, (Entry.Apology) entry);
        return List.of();
    }

    private static void log(Handle handle, Entry.CallOver over) {
        Line line = over.line();
        Line.Card card = line.card();
        String name = card.named() ? card.name() : null;
        String personId = over.number() == null
                ? null
                : People.learn(handle, over.number(), name, over.nameTyped(), card.place());
        Sounds.deleteWithdrawn(handle, line.callSid());
        handle.createUpdate("""
                        INSERT INTO calls VALUES (:sid, :show, :person, :phone, :region, :name, :place, :topic, :notes, :direction,
                            :carrier, :arrived, :ended, :from, :until, :reason, :consent, false, :briefedOn)
                        ON CONFLICT (call_sid, show_id) DO UPDATE SET name = :name, place = :place, topic = :topic, notes = :notes,
                            ended_at = :ended, aired_from = :from, aired_until = :until, end_reason = :reason, consent = :consent
                        """)
                .bind("sid", line.callSid())
                .bind("show", Objects.requireNonNullElse(line.showId(), ""))
                .bind("person", personId)
                .bind("phone", over.number() == null ? line.phone() : over.number())
                .bind("region", Numbers.country(over.number()))
                .bind("name", card.name())
                .bind("place", card.place())
                .bind("topic", card.topic())
                .bind("notes", card.notes())
                .bind("direction", line.direction().name().toLowerCase(Locale.ROOT))
                .bind("carrier", line.carrier())
                .bind("arrived", line.arrivedAt())
                .bind("ended", over.at())
                .bindByType("from", over.airedFrom(), Instant.class)
                .bindByType("until", over.airedUntil(), Instant.class)
                .bind("reason", line.endReason())
                .bind("briefedOn", over.briefedOn())
                .bind("consent", line.consent().name().toLowerCase(Locale.ROOT))
                .execute();
    }

    private static void save(Handle handle, Rules rules) {
        Show show = rules.currentShow();
        handle.execute(
                "INSERT INTO documents VALUES (?, CAST(? AS jsonb)) ON CONFLICT (name) DO UPDATE SET body = excluded.body",
                Board.RULES,
                Json.text(rules));
        handle.execute(
                "INSERT INTO shows VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET name = excluded.name",
                show.id(),
                show.name(),
                show.startedAt());
        handle.execute(
                "UPDATE shows SET ended_at = ? WHERE ended_at IS NULL AND id <> ? AND started_at <= ?",
                show.startedAt(),
                show.id(),
                show.startedAt());
    }

    /** The row is committed before the text goes, so a crash can lose a text but never send a second. */
    private void apologise(Handle handle, Entry.Apology apology) {
        if (apology.at().plus(APOLOGY_IS_STALE).isBefore(clock.instant())
                || TextOptOuts.has(handle, apology.number())) {
            return;
        }
        int first = handle.execute(
                "INSERT INTO apologies SELECT id, ? FROM people WHERE phone = ? ON CONFLICT DO NOTHING",
                apology.showId(),
                apology.number());
        if (first == 1) {
            handle.afterCommit(() -> texts.execute(() -> {
                try {
                    Peers.await(peers.send(
                            Service.TELEPHONY_GATEWAY,
                            "POST",
                            "/internal/texts",
                            new Calls.Text(apology.number(), apology.text()),
                            byte[].class,
                            Dialler.CARRIER_WAIT));
                } catch (Problem | Unavailable e) {
                    LOG.info(
                            "A text of apology was not sent: {}",
                            e instanceof Problem p ? p.status() : "no carrier answers");
                }
            }));
        }
    }
}

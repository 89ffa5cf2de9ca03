package org.openlines.queue.dispatch;

import jakarta.inject.Singleton;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Json;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Outages;
import org.openlines.messaging.Publisher;
import org.openlines.queue.audit.AuditLog;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.people.PeopleTable;
import org.openlines.queue.recordings.OffAirRecordings;
import org.openlines.queue.shows.ShowTable;
import org.openlines.queue.store.LineRulesBackup;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.texts.ApologyTexts;
import org.openlines.queue.texts.TextOptOutTable;
import org.openlines.queue.voicemail.VoicemailTable;
import org.openlines.queue.web.QueuePaths;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each entry of the outbox to the feature whose tables it is for. Any entry may come twice. */
@Singleton
class DatabaseEntryWriter implements RedisOutbox.Destination {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseEntryWriter.class);

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final ApologyTexts apologies;

    DatabaseEntryWriter(Jdbi jdbi, Publisher publisher, ApologyTexts apologies) {
        this.jdbi = jdbi;
        this.publisher = publisher;
        this.apologies = apologies;
    }

    @Override
    public void deliver(List<String> items, Runnable stillWorking) {
        Set<String> changed = new LinkedHashSet<>();
        for (String item : items) {
            try {
                DatabaseEntry entry = Json.read(item, DatabaseEntry.class);
                changed.addAll(jdbi.inTransaction(handle -> write(handle, entry)));
            } catch (RuntimeException e) {
                if (Outages.caused(e)) {
                    throw e;
                }
                LOG.error("An entry cannot be stored, and is skipped", e);
            }
            stillWorking.run();
        }
        changed.forEach(path -> publisher.publish(new StudioEvent.Changed(path)));
    }

    /** Returns the paths whose answers it changed. */
    private List<String> write(Handle handle, DatabaseEntry entry) {
        if (entry instanceof DatabaseEntry.CallOver over) {
            String personId = PeopleTable.learnFrom(handle, over);
            OffAirRecordings.deleteWithdrawn(handle, over.line().callSid());
            CallLog.add(handle, over, personId);
            return List.of(QueuePaths.SHOWS, QueuePaths.PEOPLE);
        } else if (entry instanceof DatabaseEntry.RulesSaved saved) {
            LineRulesBackup.save(handle, saved.rules());
            ShowTable.makeCurrent(handle, saved.rules().currentShow());
            return List.of(QueuePaths.SHOWS);
        } else if (entry instanceof DatabaseEntry.VoicemailLeft left) {
            VoicemailTable.add(handle, left);
            return List.of(QueuePaths.VOICEMAIL);
        } else if (entry instanceof DatabaseEntry.VoicemailWords words) {
            VoicemailTable.addWords(handle, words);
            return List.of(QueuePaths.VOICEMAIL);
        } else if (entry instanceof DatabaseEntry.VoicemailWithdrawn withdrawn) {
            VoicemailTable.withdraw(handle, withdrawn);
            handle.afterCommit(() -> publisher.publish(
                    new QueueEvent.VoicemailDeleted(withdrawn.callSid(), withdrawn.from(), withdrawn.until())));
            return List.of(QueuePaths.VOICEMAIL);
        } else if (entry instanceof DatabaseEntry.Renamed rename) {
            List<String> calls = PeopleTable.rename(handle, rename);
            String name = Objects.requireNonNullElse(rename.after(), Corrections.NAMELESS);
            handle.afterCommit(() -> calls.forEach(sid -> publisher.publish(new QueueEvent.CallerRenamed(sid, name))));
            return List.of(QueuePaths.SHOWS, QueuePaths.PEOPLE, QueuePaths.VOICEMAIL);
        } else if (entry instanceof DatabaseEntry.TextChoice choice) {
            TextOptOutTable.store(handle, choice, publisher);
            return List.of();
        } else if (entry instanceof DatabaseEntry.Audit audit) {
            AuditLog.append(handle, audit);
            return List.of(QueuePaths.AUDIT);
        }
        apologies.sendOnce(handle, (DatabaseEntry.Apology) entry);
        return List.of();
    }
}

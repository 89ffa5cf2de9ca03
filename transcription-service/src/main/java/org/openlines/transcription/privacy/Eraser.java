package org.openlines.transcription.privacy;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Privacy;
import org.openlines.transcription.transcripts.Replacement;
import org.openlines.transcription.transcripts.Transcripts;

/** Removes words for good: from the table, from its files, and from what Kafka may yet deliver. */
@Singleton
public class Eraser {
    private static final String ERASED_NAME = "[erased]";

    private final Jdbi jdbi;
    private final Transcripts transcripts;

    Eraser(Jdbi jdbi, Transcripts transcripts) {
        this.jdbi = jdbi;
        this.transcripts = transcripts;
    }

    Privacy.Erased erase(Privacy.Subject subject) {
        boolean everything = subject.scope() == Privacy.Scope.EVERYTHING;
        int turns = jdbi.inTransaction(handle -> {
            int count = 0;
            for (String callSid : subject.callSids()) {
                bar(handle, callSid, everything);
                count += handle.execute(
                        "DELETE FROM turns WHERE leg = ? AND (? OR show_id IS NULL)", callSid, everything);
            }
            return count;
        });
        int mentions = 0;
        for (String showId : everything ? showsOf(subject) : List.<String>of()) {
            for (String name : subject.names()) {
                mentions +=
                        name.isBlank() ? 0 : transcripts.replace(showId, Replacement.ofName(name.strip(), ERASED_NAME));
            }
        }
        // Also when nothing was found: an earlier try may have died just before this.
        compact();
        return new Privacy.Erased(Map.of("turns", turns, "mentions", mentions));
    }

    void deleteShow(String showId) {
        jdbi.useTransaction(handle -> {
            bar(handle, showId, true);
            handle.execute("DELETE FROM turns WHERE show_id = ?", showId);
            handle.execute("DELETE FROM shows WHERE id = ?", showId);
        });
        compact();
    }

    static List<String> showsOf(Privacy.Subject subject) {
        return subject.calls().stream()
                .map(Privacy.Call::showId)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static void bar(Handle handle, String id, boolean airedToo) {
        handle.execute(
                "INSERT INTO removed VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET aired_too = removed.aired_too OR excluded.aired_too",
                id,
                airedToo);
    }

    private void compact() {
        jdbi.useHandle(handle -> {
            handle.execute("DELETE FROM removed WHERE removed_at < now() - interval '7 days'");
            handle.execute("VACUUM (FULL, ANALYZE) turns");
        });
    }
}

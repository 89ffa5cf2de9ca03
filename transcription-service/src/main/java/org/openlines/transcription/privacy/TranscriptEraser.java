package org.openlines.transcription.privacy;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Turn;

/** Erases words from the table and its files on disk, and leaves tombstones for turns that Kafka may yet deliver. */
@Singleton
public class TranscriptEraser {
    /** @param shows those whose turns have changed */
    record Outcome(Privacy.Erased counts, Set<String> shows) {}

    private final Jdbi jdbi;

    TranscriptEraser(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    Privacy.Mentions mentions(Privacy.Subject subject) {
        return jdbi.inTransaction(handle -> new MentionSearch(handle, subject).list());
    }

    Outcome erase(Privacy.Subject subject) {
        Outcome outcome = jdbi.inTransaction(handle -> {
            MentionSearch search = new MentionSearch(handle, subject);
            int mentions = search.erase(subject.mentionIds());
            int turns = deleteTurns(handle, subject.callSids(), true);
            return new Outcome(
                    new Privacy.Erased(
                            Map.of("turns", turns, "mentions", mentions),
                            Map.of("mentions", search.count() - mentions)),
                    search.shows());
        });
        // Also when nothing was found: an earlier try may have died just before this.
        compact();
        return outcome;
    }

    /** Deletes off-air turns and removes the name from on-air ones. The table is compacted later. */
    Privacy.Erased expire(List<String> callSids) {
        return jdbi.inTransaction(handle -> {
            int turns = deleteTurns(handle, callSids, false);
            String nameless = Turn.realCaller(Corrections.NAMELESS);
            int names = handle.execute(
                    "UPDATE turns SET role = ? WHERE leg = ANY(?) AND role LIKE 'real_caller:%' AND role <> ?",
                    nameless, callSids.toArray(String[]::new), nameless);
            return new Privacy.Erased(Map.of("turns", turns, "names", names));
        });
    }

    void deleteShow(String showId) {
        jdbi.useTransaction(handle -> {
            tombstone(handle, List.of(showId), true);
            for (String table : List.of("turns", "marks", "final_marks")) {
                handle.execute("DELETE FROM " + table + " WHERE show_id = ?", showId);
            }
            handle.execute("DELETE FROM shows WHERE id = ?", showId);
        });
        compact();
    }

    /** It locks the table for as long as the rewrite takes. */
    void compact() {
        jdbi.useHandle(handle -> handle.execute("VACUUM (FULL, ANALYZE) turns"));
    }

    private static int deleteTurns(Handle handle, List<String> callSids, boolean airedToo) {
        tombstone(handle, callSids, airedToo);
        return handle.execute(
                "DELETE FROM turns WHERE leg = ANY(?) AND (? OR show_id IS NULL)",
                callSids.toArray(String[]::new),
                airedToo);
    }

    private static void tombstone(Handle handle, List<String> ids, boolean airedToo) {
        handle.execute("DELETE FROM removed WHERE removed_at < now() - interval '7 days'");
        handle.execute("""
                INSERT INTO removed SELECT DISTINCT unnest(CAST(? AS text[])), ?
                ON CONFLICT (id) DO UPDATE SET aired_too = removed.aired_too OR excluded.aired_too""", ids.toArray(String[]::new), airedToo);
    }
}

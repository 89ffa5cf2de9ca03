package org.openlines.queue.store;

import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Json;
import org.openlines.database.Documents;
import org.openlines.queue.board.CallBoard;
import org.openlines.queue.board.LineRules;

/** The copy of the {@link LineRules} in PostgreSQL, for a Redis that starts empty. */
public final class LineRulesBackup {
    private LineRulesBackup() {}

    public static Optional<LineRules> load(Jdbi jdbi) {
        return new Documents(jdbi).load(CallBoard.RULES, LineRules.class);
    }

    /** In the caller's transaction. */
    public static void save(Handle handle, LineRules rules) {
        handle.execute(
                "INSERT INTO documents VALUES (?, CAST(? AS jsonb)) ON CONFLICT (name) DO UPDATE SET body = excluded.body",
                CallBoard.RULES,
                Json.text(rules));
    }
}

package org.openlines.queue.texts;

import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.GatewayState;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.queue.board.DatabaseEntry;

/** The numbers that take no texts. PostgreSQL has the list, and {@code studio.state} a copy for the gateways. */
public final class TextOptOutTable {
    private TextOptOutTable() {}

    public static boolean has(Handle handle, String number) {
        return handle.select(
                        "SELECT EXISTS (SELECT FROM text_opt_outs WHERE digest = ?)",
                        GatewayState.TextOptOut.of(number).digest())
                .mapTo(Boolean.class)
                .one();
    }

    public static void store(Handle handle, DatabaseEntry.TextChoice choice, Publisher publisher) {
        GatewayState.TextOptOut optOut = new GatewayState.TextOptOut(choice.digest());
        if (choice.optedOut()) {
            add(handle, optOut);
            handle.afterCommit(() -> publisher.publish(optOut));
        } else if (handle.execute("DELETE FROM text_opt_outs WHERE digest = ?", choice.digest()) > 0) {
            handle.afterCommit(() -> publisher.remove(optOut.key()));
        }
    }

    /** At start-up each side gets what only the other has: release 0.1 kept them in Kafka alone, and Kafka may be empty. */
    public static void reconcile(Jdbi jdbi, StateView state, Publisher publisher) {
        jdbi.useTransaction(handle -> {
            Set<GatewayState.TextOptOut> stored = handle.select("SELECT digest FROM text_opt_outs")
                    .mapTo(String.class)
                    .map(GatewayState.TextOptOut::new)
                    .set();
            Set<GatewayState.TextOptOut> published = Set.copyOf(state.all(GatewayState.TextOptOut.class));
            published.stream().filter(optOut -> !stored.contains(optOut)).forEach(optOut -> add(handle, optOut));
            stored.stream().filter(optOut -> !published.contains(optOut)).forEach(publisher::publish);
        });
    }

    private static void add(Handle handle, GatewayState.TextOptOut optOut) {
        handle.execute("INSERT INTO text_opt_outs VALUES (?) ON CONFLICT DO NOTHING", optOut.digest());
    }
}

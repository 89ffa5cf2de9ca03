package org.openlines.agent.common.storage;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Json;

/** Records of one type, each stored whole as JSON. Only {@link #save} and {@link #bar} are safe on the loop. */
public final class JsonTable<T extends JsonRow> {
    private static final int BARRED_LEGS = 2_000;

    private final Jdbi jdbi;
    private final WriteBehindQueue writes;
    private final String name;
    private final Class<T> type;
    private final Runnable changed;
    private final Set<String> barred = Collections.synchronizedSet(new LinkedHashSet<>());

    /** @param changed runs once a change can be read */
    public JsonTable(Jdbi jdbi, WriteBehindQueue writes, String name, Class<T> type, Runnable changed) {
        this.jdbi = jdbi;
        this.writes = writes;
        this.name = name;
        this.type = type;
        this.changed = changed;
    }

    public String name() {
        return name;
    }

    /** Stores it in the background. Reads wait for it. */
    public void save(T row) {
        writes.execute(() -> saveNow(row));
    }

    public void saveNow(T row) {
        if (row.leg() != null && barred.contains(row.leg())) {
            return;
        }
        jdbi.useHandle(handle -> handle.execute(
                "INSERT INTO " + name + " (id, leg, body) VALUES (?, ?, CAST(? AS jsonb))"
                        + " ON CONFLICT (id) DO UPDATE SET leg = excluded.leg, body = excluded.body",
                row.id(),
                row.leg(),
                Json.text(row)));
        changed.run();
    }

    public Optional<T> find(String id) {
        return select("id = ?", 1, storable(id)).stream().findFirst();
    }

    public List<T> newest(int limit) {
        return select("true", limit);
    }

    /** @param field a name in the JSON, from the code and never from a user */
    public List<T> newestWith(String field, String value, int limit) {
        return select("body ->> '" + field + "' = ?", limit, storable(value));
    }

    /** @param field a name in the JSON, from the code and never from a user */
    public List<T> withAny(String field, Collection<String> values, int limit) {
        return select("body ->> '" + field + "' = ANY(?)", limit, (Object) values.toArray(String[]::new));
    }

    public List<T> newestWithout(String field, int limit) {
        return select("body ->> '" + field + "' IS NULL", limit);
    }

    public List<T> about(Collection<String> legs, int limit) {
        return select("leg = ANY(?)", limit, (Object) legs.toArray(String[]::new));
    }

    public boolean delete(String id) {
        return delete(List.of(storable(id))) > 0;
    }

    public int delete(List<String> ids) {
        writes.catchUp();
        int count = jdbi.withHandle(handle ->
                handle.execute("DELETE FROM " + name + " WHERE id = ANY(?)", (Object) ids.toArray(String[]::new)));
        changed.run();
        return count;
    }

    /** Tombstones: refuses later saves for these erased calls, from work that is still under way. */
    public void bar(Collection<String> legs) {
        synchronized (barred) {
            barred.stream()
                    .limit(Math.max(0, barred.size() - BARRED_LEGS))
                    .toList()
                    .forEach(barred::remove);
            barred.addAll(legs);
        }
    }

    /** Rewrites the table's file, in which deleted rows and older versions would otherwise stay. */
    public void scrub() {
        jdbi.useHandle(handle -> handle.execute("VACUUM (FULL, ANALYZE) " + name));
    }

    private List<T> select(String condition, int limit, Object... arguments) {
        writes.catchUp();
        String sql = "SELECT body::text FROM " + name + " WHERE " + condition + " ORDER BY at DESC LIMIT " + limit;
        return jdbi.withHandle(handle -> handle.select(sql, arguments)
                .mapTo(String.class)
                .map(json -> Json.read(json, type))
                .list());
    }

    private static String storable(String text) {
        return text.replace('\0', ' ');
    }
}

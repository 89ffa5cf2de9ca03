package org.openlines.queue.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;

/** Reads rows into records whose components are named as the columns are. */
public final class SqlRows {
    /** Making one searches the record by reflection. */
    private static final Map<Class<?>, RowMapper<?>> MAPPERS = new ConcurrentHashMap<>();

    private SqlRows() {}

    public static <T> List<T> list(Jdbi jdbi, Class<T> type, String sql, Object... arguments) {
        RowMapper<?> mapper = MAPPERS.computeIfAbsent(type, ConstructorMapper::of);
        return jdbi.withHandle(handle ->
                handle.select(sql, arguments).map(mapper).map(type::cast).list());
    }

    public static <T> Optional<T> first(Jdbi jdbi, Class<T> type, String sql, Object... arguments) {
        return list(jdbi, type, sql, arguments).stream().findFirst();
    }
}

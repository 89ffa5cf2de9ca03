package org.openlines.queue.store;

import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;

/** Reads rows into records whose components are named as the columns are. */
public final class Rows {
    private Rows() {}

    public static <T> List<T> list(Jdbi jdbi, Class<T> type, String sql, Object... arguments) {
        RowMapper<T> mapper = ConstructorMapper.of(type);
        return jdbi.withHandle(
                handle -> handle.select(sql, arguments).map(mapper).list());
    }

    public static <T> Optional<T> first(Jdbi jdbi, Class<T> type, String sql, Object... arguments) {
        return list(jdbi, type, sql, arguments).stream().findFirst();
    }
}

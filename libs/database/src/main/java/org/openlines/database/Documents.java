package org.openlines.database;

import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Json;
import org.openlines.settings.SettingStore;

/**
 * Small settings kept whole as JSON, by name. A service that uses it has in its migrations
 * {@code CREATE TABLE documents (name text PRIMARY KEY, body jsonb NOT NULL)}.
 */
public final class Documents {
    private final Jdbi jdbi;

    public Documents(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    public <T> Optional<T> load(String name, Class<T> type) {
        return jdbi.withHandle(handle -> handle.select("SELECT body::text FROM documents WHERE name = ?", name)
                        .mapTo(String.class)
                        .findOne())
                .map(json -> Json.read(json, type));
    }

    public void save(String name, Object value) {
        jdbi.useHandle(handle -> handle.execute(
                "INSERT INTO documents VALUES (?, CAST(? AS jsonb)) ON CONFLICT (name) DO UPDATE SET body = excluded.body",
                name,
                Json.text(value)));
    }

    /** One document, to put under a {@link org.openlines.settings.StoredSetting}. */
    public <T> SettingStore<T> store(String name, Class<T> type) {
        return new SettingStore<>() {
            @Override
            public Optional<T> load() {
                return Documents.this.load(name, type);
            }

            @Override
            public void save(T value) {
                Documents.this.save(name, value);
            }
        };
    }
}

package org.openlines.settings;

import java.util.Optional;

/** Where one value is stored whole: a JSON file, or a PostgreSQL document. Both methods may block and may throw. */
public interface SettingStore<T> {
    /** Empty if nothing has been saved. */
    Optional<T> load();

    void save(T value);
}

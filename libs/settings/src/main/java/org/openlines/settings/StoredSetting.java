package org.openlines.settings;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * An immutable value, cached over a {@link SettingStore}. The factory methods differ in what happens while the store
 * is failing. Safe from any thread.
 */
public final class StoredSetting<T> implements Supplier<T> {
    private enum Policy {
        WRITE_THROUGH,
        WRITE_BEHIND,
        READ_THROUGH
    }

    private final SettingStore<T> store;
    private final T fallback;
    private final Policy policy;
    private final Executor saver;
    private volatile T value;

    private StoredSetting(SettingStore<T> store, T fallback, Policy policy, Executor saver) {
        this.store = store;
        this.fallback = fallback;
        this.policy = policy;
        this.saver = saver;
        value = policy == Policy.READ_THROUGH ? fallback : store.load().orElse(fallback);
    }

    /** Loads now and reads from memory. A change is saved first: if that throws, the value stays as it was. */
    public static <T> StoredSetting<T> writeThrough(SettingStore<T> store, T fallback) {
        return new StoredSetting<>(store, fallback, Policy.WRITE_THROUGH, Runnable::run);
    }

    /**
     * Loads now and reads from memory. A change applies at once and is then saved, unless the value is the same.
     *
     * @param saver must run the saves in order
     */
    public static <T> StoredSetting<T> writeBehind(SettingStore<T> store, T fallback, Executor saver) {
        return new StoredSetting<>(store, fallback, Policy.WRITE_BEHIND, saver);
    }

    /** Asks the store on every read, so it sees what other replicas save. A failure to load or save is thrown. */
    public static <T> StoredSetting<T> readThrough(SettingStore<T> store, T fallback) {
        return new StoredSetting<>(store, fallback, Policy.READ_THROUGH, Runnable::run);
    }

    /** Stored nowhere. */
    public static <T> StoredSetting<T> inMemory(T value) {
        SettingStore<T> nowhere = new SettingStore<>() {
            @Override
            public Optional<T> load() {
                return Optional.empty();
            }

            @Override
            public void save(T changed) {}
        };
        return writeThrough(nowhere, value);
    }

    /** Takes no lock and does not block, unless the setting is {@link #readThrough}. */
    @Override
    public T get() {
        if (policy == Policy.READ_THROUGH) {
            reload();
        }
        return value;
    }

    public synchronized void set(T changed) {
        if (policy != Policy.WRITE_BEHIND) {
            store.save(changed);
            value = changed;
        } else if (!changed.equals(value)) {
            value = changed;
            saver.execute(() -> store.save(changed));
        }
    }

    /** Atomic within this process. Returns the new value. */
    public synchronized T update(UnaryOperator<T> change) {
        T changed = change.apply(get());
        set(changed);
        return changed;
    }

    /** Loads what another replica has saved. */
    public synchronized void reload() {
        value = store.load().orElse(fallback);
    }
}

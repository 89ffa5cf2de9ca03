package org.openlines.agent.common.storage;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.openlines.database.Documents;

/** A small value that is read from memory, and stored in the background after each change. Safe from any thread. */
public final class Kept<T> {
    private final Consumer<T> store;
    private volatile T value;

    /** @param store must not block */
    public Kept(T value, Consumer<T> store) {
        this.value = value;
        this.store = store;
    }

    public static <T> Kept<T> in(Documents documents, Executor writes, String name, Class<T> type, T fresh) {
        return new Kept<>(
                documents.load(name, type).orElse(fresh), value -> writes.execute(() -> documents.save(name, value)));
    }

    public T get() {
        return value;
    }

    public synchronized T update(UnaryOperator<T> change) {
        T changed = change.apply(value);
        if (!changed.equals(value)) {
            value = changed;
            store.accept(changed);
        }
        return changed;
    }
}

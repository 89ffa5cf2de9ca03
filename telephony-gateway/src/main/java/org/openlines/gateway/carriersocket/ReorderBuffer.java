package org.openlines.gateway.carriersocket;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Puts numbered messages back in order. One that is missing is waited for only until a few later ones have come. */
final class ReorderBuffer<T> {
    static final int WINDOW = 4;

    private final Consumer<T> next;
    private final NavigableMap<Long, T> early = new TreeMap<>();
    private long expected = 1;

    ReorderBuffer(Consumer<T> next) {
        this.next = next;
    }

    /** A repeat, and one that was given up, is dropped. */
    void add(long number, T message) {
        if (number >= expected) {
            early.put(number, message);
        }
        while (!early.isEmpty() && (early.firstKey() == expected || early.size() > WINDOW)) {
            releaseFirst();
        }
    }

    /** The number that others are held back for, or 0. */
    long awaited() {
        return early.isEmpty() ? 0 : expected;
    }

    void flush() {
        while (!early.isEmpty()) {
            releaseFirst();
        }
    }

    private void releaseFirst() {
        Map.Entry<Long, T> first = early.pollFirstEntry();
        expected = first.getKey() + 1;
        next.accept(first.getValue());
    }
}

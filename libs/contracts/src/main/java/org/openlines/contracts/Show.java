package org.openlines.contracts;

import java.time.Instant;

/** The current show, written by call-queue-service. Times in a show count from {@code startedAt}. */
public record Show(String id, String name, Instant startedAt) implements State {
    public static final String KEY = "show";

    @Override
    public String key() {
        return KEY;
    }
}

package org.openlines.queue.people;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Someone known by their number. */
public record Person(
        String id,
        String phone,
        @Nullable String name,
        @Nullable String place,
        @Nullable String notes,
        @Nullable String region,
        boolean legalHold,
        int calls,
        @Nullable Instant lastCallAt) {}

package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;

/** What earlier calls say about a number. */
public record KnownCaller(
        String personId,
        @Nullable String name,
        boolean nameTyped,
        @Nullable String place,
        int earlierCalls) {}

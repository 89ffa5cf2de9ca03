package org.openlines.queue.people;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.board.RegionRules;

/**
 * Someone known by their number.
 *
 * @param nameTyped whether a person gave the name, and not an AI
 * @param expiresAt when retention removes them unless they call or are edited first; absent under a legal hold
 */
public record Person(
        String id,
        String phone,
        @Nullable String name,
        @Nullable String place,
        @Nullable String notes,
        @Nullable String region,
        boolean legalHold,
        int calls,
        @Nullable Instant lastCallAt,
        boolean nameTyped,
        Instant touchedAt,
        @Nullable Instant expiresAt) {
    public Person expiringBy(RegionRules regions) {
        Instant expiry =
                touchedAt.plus(Duration.ofDays(regions.of(region, phone).retentionDays()));
        return new Person(
                id,
                phone,
                name,
                place,
                notes,
                region,
                legalHold,
                calls,
                lastCallAt,
                nameTyped,
                touchedAt,
                legalHold ? null : expiry);
    }
}

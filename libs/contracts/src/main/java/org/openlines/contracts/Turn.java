package org.openlines.contracts;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one party said. Times on air are on the show's timeline, as the router stamped them.
 *
 * @param role {@code host}, {@code real_caller:<name>}, {@code ai_caller:<name>}, or off air {@code agent:<name>}
 * @param showId present only when it was aired: a turn without one is private
 */
public record Turn(
        String id,
        String leg,
        String role,
        String text,
        Instant start,
        Instant end,
        @Nullable String showId) {
    public static final String HOST = "host";

    public static String realCaller(String name) {
        return "real_caller:" + name;
    }

    public static String aiCaller(String name) {
        return "ai_caller:" + name;
    }

    public static String agent(String name) {
        return "agent:" + name;
    }
}

package org.openlines.contracts;

import java.time.Instant;

/** What audio-router announces. */
public sealed interface RouterEvent extends Event {
    /** The stretch of the show from {@code start} to {@code end} was removed from the delay. */
    record Dumped(String showId, Instant start, Instant end, String by) implements RouterEvent {
        @Override
        public String key() {
            return showId;
        }
    }
}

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

    /** @param progress from 0 to 1, when the file can be fetched */
    record ExportProgressed(String showId, String file, double progress) implements RouterEvent {
        @Override
        public String key() {
            return showId;
        }
    }
}

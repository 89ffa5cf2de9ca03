package org.openlines.router.delay;

import java.util.List;

/** @param seconds the length that the delay builds up to */
public record DelaySettings(double seconds, double dumpSeconds, boolean autoBleep, List<String> words) {
    public static final double MAX_SECONDS = 20;
    public static final int MAX_WORDS = 1_000;
    public static final int MAX_WORD_LENGTH = 60;
    public static final DelaySettings OFF = new DelaySettings(0, 4, false, List.of());
}

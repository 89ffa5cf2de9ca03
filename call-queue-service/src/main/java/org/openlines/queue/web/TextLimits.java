package org.openlines.queue.web;

import org.jspecify.annotations.Nullable;

/** The limits of what is written on a card. */
public final class TextLimits {
    public static final int NAME = 80;
    public static final int TOPIC = 300;
    public static final int NOTES = 2_000;
    public static final int TURN = 10_000;

    private TextLimits() {}

    /** For words from a caller or a model, which are cut to size rather than refused. Null when blank. */
    public static @Nullable String fitted(@Nullable String text, int most) {
        String plain =
                text == null ? "" : text.replaceAll("[\\p{Cntrl}\\p{Cs}]+", " ").strip();
        if (plain.codePointCount(0, plain.length()) > most) {
            plain = plain.substring(0, plain.offsetByCodePoints(0, most));
        }
        return plain.isEmpty() ? null : plain;
    }
}

package org.openlines.transcription.transcripts;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole words for others, both taken as plain text. */
public final class Replacement {
    private final Pattern words;
    private final String with;

    private Replacement(String find, String with, int flags) {
        words = Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(find) + "(?![\\p{L}\\p{N}])", flags);
        this.with = Matcher.quoteReplacement(with);
    }

    static Replacement inAnyCase(String find, String with) {
        return new Replacement(find, with, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Only as a name is written, so that erasing "will" spares the verb. */
    public static Replacement ofName(String name, String with) {
        int first = name.offsetByCodePoints(0, 1);
        return new Replacement(name.substring(0, first).toUpperCase(Locale.ROOT) + name.substring(first), with, 0);
    }

    String applyTo(String text) {
        return words.matcher(text).replaceAll(with);
    }
}

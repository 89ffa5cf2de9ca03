package org.openlines.transcription.transcripts;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.service.Problem;

/** Whole words for others, both taken as plain text. */
public final class Replacement {
    private final Pattern words;
    private final String with;
    private final int maxLength;

    private Replacement(String find, String with, int flags, int maxLength) {
        this.maxLength = maxLength;
        words = Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(find) + "(?![\\p{L}\\p{N}])", flags);
        this.with = Matcher.quoteReplacement(with);
    }

    /** @param maxLength to which a turn may grow: replacing a word by many of itself multiplies it each time */
    static Replacement inAnyCase(String find, String with, int maxLength) {
        return new Replacement(find, with, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE, maxLength);
    }

    /** Only as a name is written, so that erasing "will" spares the verb. */
    public static Replacement ofName(String name, String with) {
        int first = name.offsetByCodePoints(0, 1);
        return new Replacement(
                name.substring(0, first).toUpperCase(Locale.ROOT) + name.substring(first), with, 0, Integer.MAX_VALUE);
    }

    String applyTo(String text) {
        String replaced = words.matcher(text).replaceAll(with);
        if (replaced.length() > Math.max(maxLength, text.length())) {
            throw Problem.badRequest(
                    "That would make a turn longer than " + maxLength + " characters. Nothing was replaced.");
        }
        return replaced;
    }
}

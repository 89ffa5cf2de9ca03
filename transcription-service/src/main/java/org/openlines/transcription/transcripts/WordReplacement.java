package org.openlines.transcription.transcripts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.service.Problem;

/** Whole words for others, both taken as plain text. */
public final class WordReplacement {
    private final Pattern words;
    private final String with;
    private final int maxLength;

    private WordReplacement(String find, String with, int maxLength) {
        this.maxLength = maxLength;
        words = Pattern.compile(
                "(?<![\\p{L}\\p{N}])" + Pattern.quote(find) + "(?![\\p{L}\\p{N}])",
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        this.with = Matcher.quoteReplacement(with);
    }

    /** @param maxLength to which a turn may grow: replacing a word by many of itself multiplies it each time */
    static WordReplacement inAnyCase(String find, String with, int maxLength) {
        return new WordReplacement(find, with, maxLength);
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

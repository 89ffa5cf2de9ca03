package org.openlines.tts.text;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Replaces whole words and phrases, in any case, by how they are spoken. The longest match wins. */
public final class Lexicon {
    private final Map<String, String> spoken = new HashMap<>();
    private final Pattern words;

    public Lexicon(Map<String, String> entries) {
        entries.forEach((word, sound) -> spoken.put(key(word), sound));
        spoken.remove("");
        String any = spoken.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        words = Pattern.compile(
                "(?<![\\p{L}\\p{N}])(?:" + any + ")(?![\\p{L}\\p{N}])",
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Two words are the same entry when their keys are equal. */
    public static String key(String word) {
        return plain(word).toLowerCase(Locale.ROOT);
    }

    /** One spelling for what looks alike: accents composed, apostrophes straight, single spaces. */
    static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace('’', '\'')
                .replaceAll("[\\h\\v\\p{Cntrl}]+", " ")
                .strip();
    }

    /** @param text {@link #plain} */
    String apply(String text) {
        if (spoken.isEmpty()) {
            return text;
        }
        return words.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(spoken.getOrDefault(key(match.group()), match.group())));
    }
}

package org.openlines.router.delay;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The words and phrases to bleep. Case, accents and punctuation do not count, and {@code word*} has any ending. */
public final class BleepWordList {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+|['’]s\\b|['’]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** Transcription often masks a swear word with asterisks, as in "f***". */
    private static final Pattern STARRED = Pattern.compile("\\p{L}\\*{2,}|\\p{L}\\*\\p{L}");

    private static final Pattern UNSPACED = Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]");

    private final List<String> needles;

    public BleepWordList(List<String> entries) {
        needles = entries.stream()
                .filter(BleepWordList::isUsable)
                .map(BleepWordList::needle)
                .toList();
    }

    static boolean isUsable(String entry) {
        return !plain(entry).isEmpty();
    }

    public boolean isEmpty() {
        return needles.isEmpty();
    }

    public boolean foundIn(String text) {
        String words = " " + plain(text) + " ";
        return needles.stream().anyMatch(words::contains)
                || (!isEmpty() && STARRED.matcher(text).find());
    }

    private static String needle(String entry) {
        if (UNSPACED.matcher(entry).find()) {
            return plain(entry);
        }
        return " " + plain(entry) + (entry.strip().endsWith("*") ? "" : " ");
    }

    private static String plain(String text) {
        String bare = MARKS.matcher(
                        Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
        return BETWEEN_WORDS.matcher(bare).replaceAll(" ").strip();
    }
}

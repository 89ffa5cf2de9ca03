package org.openlines.system.harness;

import java.util.List;
import java.util.Locale;

/**
 * Test speech. Whisper mishears a word now and then, so these are whole sentences of common words, and a test
 * looks for one long word in each: the constant's name.
 */
public final class Phrases {
    public static final String WEATHER = "I would like to talk about the weather today.";
    public static final String GARDEN = "There are many beautiful flowers in my garden.";
    public static final String MUSIC = "My brother likes listening to music in the evening.";
    public static final String QUESTION = "Can I ask you a question about the government?";
    public static final String HOSPITAL = "My mother works at the hospital every morning.";
    public static final String ELEPHANT = "We saw an elephant in the kitchen yesterday.";
    public static final String STOP_CALLING = "Please stop calling this number.";
    public static final String YES = "Yes.";

    /** They are voiced before the first test, since a preview waits behind the speech of live calls. */
    static final List<String> ALL = List.of(WEATHER, GARDEN, MUSIC, QUESTION, HOSPITAL, ELEPHANT, STOP_CALLING, YES);

    private Phrases() {}

    /** Whether the text holds these words, whatever their case and punctuation. */
    public static boolean holds(String text, String words) {
        return plain(text).contains(plain(words));
    }

    private static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ").strip();
    }
}

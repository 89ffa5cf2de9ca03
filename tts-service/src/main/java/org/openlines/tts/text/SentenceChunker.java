package org.openlines.tts.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits text into chunks that an engine synthesizes at once. Their length bounds how long other legs wait. */
public final class SentenceChunker {
    static final int MAX_LENGTH = 140;

    private static final Pattern END = Pattern.compile(
            "(?<=[.!?…][\"”’')]?)(?<!\\b(?:Mr|Mrs|Ms|Dr|St|Mt|Jr|Sr|Prof|vs|e\\.g|i\\.e|\\p{Lu})\\.)\\s+");
    private static final Pattern WHOLE = Pattern.compile("[.!?…][\"”’')]?$");
    private static final Pattern SPEAKABLE = Pattern.compile("[\\p{L}\\p{N}]");

    private SentenceChunker() {}

    public static List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        for (String sentence : END.split(text.strip(), -1)) {
            String rest = sentence;
            while (rest.length() > MAX_LENGTH) {
                int cut = cutIn(rest.substring(0, MAX_LENGTH));
                parts.add(rest.substring(0, cut).strip());
                rest = rest.substring(cut).strip();
            }
            parts.add(rest);
        }
        return parts.stream().filter(SentenceChunker::isSpeakable).toList();
    }

    public static boolean isWhole(String part) {
        return WHOLE.matcher(part).find();
    }

    public static boolean isSpeakable(String text) {
        return SPEAKABLE.matcher(text).find();
    }

    private static int cutIn(String head) {
        int clause = Math.max(head.lastIndexOf(", "), Math.max(head.lastIndexOf("; "), head.lastIndexOf(": ")));
        int cut = clause > MAX_LENGTH / 4 ? clause : head.lastIndexOf(' ');
        if (cut > 0) {
            return cut + 1;
        }
        return Character.isHighSurrogate(head.charAt(MAX_LENGTH - 1)) ? MAX_LENGTH - 1 : MAX_LENGTH;
    }
}

package org.openlines.agent.common.conversation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Matching, counting and shortening of the text of a conversation. */
public final class ConversationText {
    private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cntrl}\\p{Z}]+");
    private static final Pattern BACKCHANNEL =
            Pattern.compile("(?: (?:m+|m*h+m+|u+h+|huh|a+h+a?|o+h+|um+|yeah|yep|yup|yes"
                    + "|right|ok|okay|sure|wow|i see|got it|alright|all right|true|totally|nice|ha(?:ha)*)){1,3} ");

    private static final int SLICE = 512;

    private ConversationText() {}

    /** Whether it is only an acknowledgement such as "yeah" or "right", which does not interrupt. */
    public static boolean isBackchannel(String text) {
        return BACKCHANNEL.matcher(padded(text)).matches();
    }

    /** Whether the phrase is there as whole words, whatever the case and punctuation. */
    public static boolean contain(String text, String phrase) {
        String wanted = padded(phrase);
        return !wanted.isBlank() && padded(text).contains(wanted);
    }

    public static boolean containAny(String text, Collection<String> phrases) {
        return phrases.stream().anyMatch(phrase -> contain(text, phrase));
    }

    public static int count(String text) {
        return (int) BLANKS.splitAsStream(text.strip())
                .filter(word -> !word.isEmpty())
                .count();
    }

    /** One line of at most {@code maxLength} characters, cut at a word where that is possible. */
    public static String line(String text, int maxLength) {
        String line = BLANKS.matcher(text).replaceAll(" ").strip();
        if (line.length() <= maxLength) {
            return line;
        }
        int space = line.lastIndexOf(' ', maxLength - 1);
        int end = space > maxLength / 2 ? space : maxLength - 1;
        return line.substring(0, Character.isLowSurrogate(line.charAt(end)) ? end - 1 : end) + "…";
    }

    /** Cuts a chunk up for parsers that rescan their whole buffer at each step, where a huge one would stall the loop. */
    static List<String> slices(String text) {
        List<String> slices = new ArrayList<>();
        for (int from = 0; from < text.length(); from += SLICE) {
            slices.add(text.substring(from, Math.min(text.length(), from + SLICE)));
        }
        return slices;
    }

    private static String padded(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replace("'", "").replace("’", "");
        return " " + NOT_WORD.matcher(plain).replaceAll(" ").strip() + " ";
    }
}

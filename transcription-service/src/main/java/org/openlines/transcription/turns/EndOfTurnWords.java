package org.openlines.transcription.turns;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges from the words how long a pause must be to end a turn. The lists are English; elsewhere punctuation decides. */
final class EndOfTurnWords {
    static final int QUESTION_MS = 220;
    static final int ANSWER_MS = 350;
    static final int SENTENCE_MS = 560;
    static final int DOUBTFUL_MS = 1_100;
    static final int OPEN_MS = 1_400;
    static final int UNFINISHED_MS = 1_800;

    private static final Set<String> FILLERS = words("um umm uh uhh erm ah eh ehm euh äh ähm");

    /** Whisper puts a full stop after these too. */
    private static final Set<String> NEVER_LAST = words(
            "and or but because if unless although whether than the a an my your"
                    + " our their its i i'm i've i'd i'll we're we've they're you're it's that's there's he's she's we he she they very whose");

    /** These end a question ("what is it for?") far more often than a statement. */
    private static final Set<String> SELDOM_LAST = words(
            "is was are were am of to for with from at by into about as like so well when where which who while just"
                    + " has had have said says called named");

    private static final Pattern TRAILS_OFF = Pattern.compile(".*(\\.\\.\\.|[…,;:，、–—-])[\"'”]?");
    private static final Pattern QUESTION = Pattern.compile(".*[?？؟][\"'”]?");
    private static final Pattern SENTENCE = Pattern.compile(".*[.!。！।][\"'”]?");
    private static final Pattern ANSWER = Pattern.compile(
            "(yes|no|yeah|yep|nope|sure|correct|hello|goodbye|bye|thanks|thank you)( (please|thanks|thank you|bye))?");
    private static final Pattern THINKING = Pattern.compile(
            ".*\\b(let me (think|see|check)|(hold|hang) on|one (second|sec|moment)|just a (second|sec|moment)|i mean|you know)");

    /** Someone who reads out a number pauses between its groups. */
    private static final Pattern PART_OF_A_NUMBER = Pattern.compile(".*\\bnumber('s| is)( ?\\d){1,6}");

    private static final Pattern MURMUR =
            Pattern.compile("((m+|m*h+m+|u+h+m*|u+m+|h+u+h+|a+h+a*|a+h+e+m+|u+g+h+)( |$))+");
    private static final int MAX_MURMUR_LENGTH = 24;
    private static final int TAIL_LENGTH = 80;

    private EndOfTurnWords() {}

    static int pauseMs(String text) {
        String tail = text.substring(Math.max(0, text.length() - TAIL_LENGTH));
        String plain = plain(tail);
        String last = plain.substring(plain.lastIndexOf(' ') + 1);
        if (QUESTION.matcher(tail).matches() && !FILLERS.contains(last)) {
            return QUESTION_MS;
        }
        if (FILLERS.contains(last)
                || NEVER_LAST.contains(last)
                || TRAILS_OFF.matcher(tail).matches()
                || THINKING.matcher(plain).matches()
                || PART_OF_A_NUMBER.matcher(plain).matches()) {
            return UNFINISHED_MS;
        }
        if (ANSWER.matcher(plain).matches()) {
            return ANSWER_MS;
        }
        if (!SENTENCE.matcher(tail).matches()) {
            return OPEN_MS;
        }
        return SELDOM_LAST.contains(last) && !tail.endsWith("!") ? DOUBTFUL_MS : SENTENCE_MS;
    }

    /** A listener's noise such as "mm-hm", which asks for nothing. */
    static boolean isMurmur(String text) {
        String plain = plain(text);
        return plain.length() <= MAX_MURMUR_LENGTH && MURMUR.matcher(plain).matches();
    }

    /** Lower-case words with one space between. */
    static String plain(String text) {
        return text.toLowerCase(Locale.ROOT)
                .replace('’', '\'')
                .replaceAll("[^\\p{L}\\p{M}\\p{N}']+", " ")
                .strip();
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }
}

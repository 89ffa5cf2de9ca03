package org.openlines.agent.common.conversation;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes what must not be spoken out of a model's text as it streams: reasoning, stage directions, Markdown and emoji.
 * It holds back only what may still turn out to be one of those, so the result does not depend on the chunks.
 */
public final class SpeakableText {
    private static final int MORE = 0;
    private static final int LONGEST_ASIDE = 200;
    private static final int LONGEST_TAG = 80;
    private static final Pattern TAG = Pattern.compile("<[/|]?[A-Za-z][^<>\\n]{0," + LONGEST_TAG + "}>");
    private static final Pattern HIDDEN =
            Pattern.compile("(?i)<(think|thinking|thought|reasoning|reflection|analysis|scratchpad|tool_call)\\b.*");
    private static final Pattern LINE_MARK = Pattern.compile("(?:#{1,6}|>|[-+•]|\\d{1,2}[.)]) |-{3}");
    private static final Pattern ACTION =
            Pattern.compile("(?i).*\\b(?:sigh|laugh|chuckl|giggl|cough|paus|gasp|sniff|sob"
                    + "|whisper|groan|snort|clears|inhal|exhal|grin|smil|nod|shrug|wink)(?:e|s|es|ed|ing|ter)?\\b.*");

    private final StringBuilder pending = new StringBuilder();
    private final StringBuilder out = new StringBuilder();
    private @Nullable String hiddenUntil;
    private char lastMark = '\n';
    private char last = '\n';

    public static String clean(String text) {
        SpeakableText cleaner = new SpeakableText();
        return cleaner.push(text) + cleaner.flush();
    }

    public String push(String more) {
        StringBuilder text = new StringBuilder();
        for (String slice : ConversationText.slices(more)) {
            pending.append(slice);
            text.append(drain(false));
        }
        return text.toString();
    }

    public String flush() {
        return drain(true);
    }

    private String drain(boolean ending) {
        while (!pending.isEmpty()) {
            int used = hiddenUntil == null ? step(ending) : skipHidden(hiddenUntil, ending);
            if (used == MORE) {
                break;
            }
            pending.delete(0, used);
        }
        String text = out.toString();
        out.setLength(0);
        return text;
    }

    /** Returns how many pending characters it dealt with. */
    private int step(boolean ending) {
        if (lastMark == '\n') {
            Matcher mark = LINE_MARK.matcher(pending);
            if (mark.lookingAt()) {
                return mark.end();
            }
            if (mark.hitEnd() && !ending) {
                return MORE;
            }
        }
        char first = pending.charAt(0);
        return switch (first) {
            case '<' -> tag(ending);
            case '`' -> fence(ending);
            case '(' -> parentheses(ending);
            case '[' -> brackets(ending);
            case '*', '_' -> emphasis(first, ending);
            default -> {
                emit(String.valueOf(first));
                yield 1;
            }
        };
    }

    private int skipHidden(String closer, boolean ending) {
        Matcher end = Pattern.compile(closer, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                .matcher(pending);
        if (end.find()) {
            hiddenUntil = null;
            return end.end();
        }
        return ending ? pending.length() : Math.max(MORE, pending.length() - closer.length());
    }

    private int tag(boolean ending) {
        Matcher tag = TAG.matcher(pending);
        if (!tag.lookingAt()) {
            if (tag.hitEnd()) {
                return ending ? pending.length() : MORE;
            }
            return 1;
        }
        Matcher hidden = HIDDEN.matcher(tag.group());
        if (hidden.matches()) {
            hiddenUntil = "</" + hidden.group(1) + ">";
        }
        return tag.end();
    }

    private int fence(boolean ending) {
        if (pending.indexOf("```") == 0) {
            hiddenUntil = "```";
            return 3;
        }
        return !ending && "```".startsWith(pending.toString()) ? MORE : 1;
    }

    private int parentheses(boolean ending) {
        int close = closer(")", 1);
        if (close < 0) {
            return unclosed(ending);
        }
        String inside = pending.substring(1, close);
        if (inside.chars().anyMatch(Character::isDigit)
                && !ACTION.matcher(inside).matches()) {
            emit(inside);
        }
        return close + 1;
    }

    private int brackets(boolean ending) {
        int close = closer("]", 1);
        if (close < 0) {
            return unclosed(ending);
        }
        if (close + 1 == pending.length()) {
            return ending ? close + 1 : MORE;
        }
        if (pending.charAt(close + 1) != '(') {
            return close + 1;
        }
        int linkEnd = closer(")", close);
        if (linkEnd < 0) {
            return unclosed(ending);
        }
        emit(pending.substring(1, close));
        return linkEnd + 1;
    }

    private int emphasis(char mark, boolean ending) {
        if (pending.length() == 1) {
            return ending ? 1 : MORE;
        }
        if (pending.charAt(1) == mark) {
            return 2;
        }
        if (Character.isWhitespace(pending.charAt(1)) || (mark == '_' && Character.isLetterOrDigit(last))) {
            emit(" ");
            return 1;
        }
        int close = closer(String.valueOf(mark), 1);
        if (close < 0) {
            return ending || pending.length() > LONGEST_ASIDE ? 1 : MORE;
        }
        String inside = pending.substring(1, close);
        boolean standsAlone = "\n.!?…\"".indexOf(lastMark) >= 0;
        boolean describes = inside.contains(" ") || inside.matches("[a-z]+(s|ing|ly)");
        if (!ACTION.matcher(inside).matches() && !(standsAlone && describes)) {
            emit(inside);
        }
        return close + 1;
    }

    private int closer(String mark, int from) {
        int at = pending.indexOf(mark, from);
        return at > LONGEST_ASIDE ? -1 : at;
    }

    private int unclosed(boolean ending) {
        if (pending.length() > LONGEST_ASIDE) {
            return 1;
        }
        return ending ? pending.length() : MORE;
    }

    private void emit(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (silent(next)) {
                continue;
            }
            out.append(next);
            last = next;
            if (next == '\n' || !Character.isWhitespace(next)) {
                lastMark = next;
            }
        }
    }

    private static boolean silent(char character) {
        return switch (Character.getType(character)) {
            case Character.SURROGATE, Character.FORMAT, Character.ENCLOSING_MARK -> true;
            case Character.OTHER_SYMBOL -> character != '°';
            case Character.CONTROL -> !Character.isWhitespace(character);
            default -> character == 0xFE0F || "*`~|".indexOf(character) >= 0;
        };
    }
}

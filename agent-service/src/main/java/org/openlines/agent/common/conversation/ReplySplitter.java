package org.openlines.agent.common.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts streaming text into pieces to be voiced: the first clause alone, since it sets the delay, then sentences. */
final class ReplySplitter {
    private static final int LONGEST = 240;
    private static final String STOP = "[!?。！？]++[\"”']?|\\n|(?<!\\b(?:Mr|Mrs|Ms|Dr|St|Mt|Jr|Sr|Prof|vs|etc|\\p{Lu}))"
            + "(?<!\\.\\p{L})(?<!\\.)[.…]++[\"”']?(?=\\s)";
    private static final Pattern SENTENCE_END = Pattern.compile(STOP);
    private static final Pattern CLAUSE_END = Pattern.compile(
            STOP + "|(?<=.{3}\\p{L})[,;—，]|(?<=.{3}\\d),(?= \\p{L})|(?<=.{36}) (?=(?:and|but|because|which|so) )");

    private final StringBuilder pending = new StringBuilder();
    private boolean first = true;

    List<String> push(String more) {
        List<String> pieces = new ArrayList<>();
        for (String slice : ConversationText.slices(more)) {
            pending.append(slice);
            for (int end = nextEnd(); end > 0; end = nextEnd()) {
                take(end, pieces);
            }
        }
        return pieces;
    }

    List<String> flush() {
        List<String> pieces = new ArrayList<>();
        take(pending.length(), pieces);
        return pieces;
    }

    private int nextEnd() {
        Matcher end = (first ? CLAUSE_END : SENTENCE_END).matcher(pending);
        if (end.find() && end.end() <= LONGEST) {
            return end.end();
        }
        if (pending.length() <= LONGEST) {
            return 0;
        }
        int space = pending.lastIndexOf(" ", LONGEST);
        return space > 0 ? space : LONGEST;
    }

    private void take(int end, List<String> pieces) {
        String piece = ConversationText.line(pending.substring(0, end), Integer.MAX_VALUE)
                .replaceAll(" (?=[,.!?]( |$))", "");
        pending.delete(0, end);
        if (piece.codePoints().anyMatch(Character::isLetterOrDigit)) {
            pieces.add(piece);
            first = false;
        }
    }
}

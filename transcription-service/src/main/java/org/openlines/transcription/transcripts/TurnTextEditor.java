package org.openlines.transcription.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.openlines.contracts.Turn;

/** Changes a turn's text and keeps its phrases' times, so that a correction cannot move a dumped word out of its dump. */
public final class TurnTextEditor {
    private TurnTextEditor() {}

    /** Phrase by phrase where that gives the same text. */
    public static Turn apply(Turn turn, UnaryOperator<String> change) {
        String text = change.apply(turn.text());
        List<Turn.Phrase> each = turn.phrases().stream()
                .map(phrase -> new Turn.Phrase(change.apply(phrase.text()), phrase.start(), phrase.end()))
                .toList();
        boolean same = each.stream()
                .map(Turn.Phrase::text)
                .collect(Collectors.joining(" "))
                .equals(text);
        return same ? with(turn, text, each) : to(turn, text);
    }

    /** The phrases at either end that are unchanged stay, and all between them become one. */
    public static Turn to(Turn turn, String text) {
        List<Turn.Phrase> old = turn.phrases();
        if (old.isEmpty()) {
            return turn.withText(text);
        }
        int first = 0;
        int last = old.size() - 1;
        String middle = text;
        for (; first < last && middle.startsWith(old.get(first).text() + " "); first++) {
            middle = middle.substring(old.get(first).text().length() + 1);
        }
        for (; first < last && middle.endsWith(" " + old.get(last).text()); last--) {
            middle = middle.substring(0, middle.length() - old.get(last).text().length() - 1);
        }
        List<Turn.Phrase> phrases = new ArrayList<>(old.subList(0, first));
        phrases.add(
                new Turn.Phrase(middle, old.get(first).start(), old.get(last).end()));
        phrases.addAll(old.subList(last + 1, old.size()));
        return with(turn, text, phrases);
    }

    private static Turn with(Turn turn, String text, List<Turn.Phrase> phrases) {
        return new Turn(
                turn.id(),
                turn.leg(),
                turn.role(),
                text,
                turn.start(),
                turn.end(),
                turn.showId(),
                turn.source(),
                turn.kept(),
                phrases);
    }
}

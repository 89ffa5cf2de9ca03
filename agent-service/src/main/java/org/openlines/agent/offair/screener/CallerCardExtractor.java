package org.openlines.agent.offair.screener;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.contracts.LineRequests;

/** A caller's card as far as it can be read from their own words, with no model. */
final class CallerCardExtractor {
    static final String BAD_LINE = "bad line";
    static final String ABUSIVE = "abusive";

    private static final String PROPER = "(\\p{Lu}[\\p{L}'’-]+(?: \\p{Lu}[\\p{L}'’-]+){0,2})";
    private static final Pattern GREETING =
            Pattern.compile("(?i)^(?:(?:hi|hello|hey|yeah|yes|oh|um|uh|well|okay|sure|there)\\b[ ,.!?]*)+");
    private static final List<Pattern> NAMES = List.of(
            Pattern.compile("(?i:\\bname(?: is|'s) )" + PROPER),
            Pattern.compile("(?i:\\bname(?: is|'s) )(\\p{L}+)"),
            Pattern.compile("(?i:\\b(?:this is|i'm|i am|it's|call me) )" + PROPER),
            Pattern.compile("^(?!I'm|Calling|From)" + PROPER + "(?:[.,]|$| here| from| calling| in )"));
    private static final Pattern PLACE = Pattern.compile("(?i:\\b(?:from|in|near) )" + PROPER);
    private static final Pattern ABUSE =
            Pattern.compile("(?i)\\b(fuck\\w*|motherfuck\\w*|bitch|cunt|asshole|bastard|kill you|piece of shit)\\b");
    /** Sounds that began like speech and held no words. */
    private static final int NOISES_OF_A_BAD_LINE = 3;

    private static final int SHORT = 80;
    private static final int LONG = 300;

    private final List<String> answers = new ArrayList<>();
    private int noises;

    void answer(String text) {
        answers.add(text);
    }

    void noise() {
        noises++;
    }

    int answers() {
        return answers.size();
    }

    /** The first answer is to "who and where", and the rest are the point. What a model wrote comes before both. */
    LineRequests.Screened card(ToolCall written, boolean done) {
        String first = answers.isEmpty()
                ? ""
                : GREETING.matcher(answers.get(0).strip()).replaceFirst("");
        Optional<String> name = written.argument("name", SHORT).or(() -> find(NAMES, first));
        Optional<String> place = written.argument("place", SHORT).or(() -> find(List.of(PLACE), first));
        Optional<String> topic = written.argument("topic", LONG).or(this::point);
        Optional<String> pitch = written.argument("pitch", LONG)
                .or(() -> topic.map(point -> ConversationText.line(
                        name.orElse("Caller") + place.map(" from "::concat).orElse("") + ": " + point, 140)));
        List<String> warnings = warnings(written);
        Optional<Integer> rank = written.argument("rank", SHORT)
                .filter(digit -> digit.matches("[1-5]"))
                .map(Integer::valueOf)
                .or(() -> topic.map(point -> warnings.contains(ABUSIVE) ? 1 : warnings.isEmpty() ? 3 : 2));
        return new LineRequests.Screened(
                name.orElse(null),
                place.orElse(null),
                topic.orElse(null),
                pitch.orElse(null),
                rank.orElse(null),
                warnings,
                done);
    }

    private Optional<String> point() {
        return answers.size() < 2
                ? Optional.empty()
                : Optional.of(ConversationText.line(String.join(" ", answers.subList(1, answers.size())), LONG));
    }

    private List<String> warnings(ToolCall written) {
        String noted = written.argument("warning", SHORT).orElse("");
        List<String> warnings = new ArrayList<>();
        if (noises >= NOISES_OF_A_BAD_LINE || ConversationText.contain(noted, BAD_LINE)) {
            warnings.add(BAD_LINE);
        }
        if (ABUSE.matcher(String.join(" ", answers)).find() || ConversationText.contain(noted, ABUSIVE)) {
            warnings.add(ABUSIVE);
        }
        return warnings;
    }

    private static Optional<String> find(List<Pattern> patterns, String text) {
        return patterns.stream()
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::find)
                .map(match -> ConversationText.line(match.group(1), SHORT))
                .findFirst();
    }
}

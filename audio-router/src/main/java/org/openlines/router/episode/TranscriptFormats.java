package org.openlines.router.episode;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.openlines.contracts.Json;
import org.openlines.router.episode.TranscriptCues.Cue;
import org.openlines.router.episode.TranscriptCues.Word;

/** A transcript in the forms of the Podcasting 2.0 namespace. */
final class TranscriptFormats {
    private static final int VTT_LINE = 65;
    private static final int SRT_LINE = 32;
    private static final int LINES_PER_CARD = 2;

    private record Card(String speaker, List<String> lines, double start, double end) {}

    private TranscriptFormats() {}

    static String vtt(List<Cue> cues) {
        StringBuilder out = new StringBuilder("WEBVTT\n");
        for (Card card : cards(cues, VTT_LINE, false)) {
            out.append('\n')
                    .append(times(card, '.'))
                    .append("<v ")
                    .append(escape(card.speaker()))
                    .append('>');
            out.append(escape(String.join("\n", card.lines()))).append('\n');
        }
        return out.toString();
    }

    /** SRT has tags but no escapes, so characters that could start a tag are replaced by their full-width forms. */
    static String srt(List<Cue> cues) {
        StringBuilder out = new StringBuilder();
        int number = 0;
        for (Card card : cards(cues, SRT_LINE, true)) {
            String text = String.join("\n", card.lines())
                    .replace('<', '＜')
                    .replace('>', '＞')
                    .replace('{', '｛');
            out.append(++number)
                    .append('\n')
                    .append(times(card, ','))
                    .append(text)
                    .append("\n\n");
        }
        return out.toString();
    }

    static String json(List<Cue> cues) {
        ObjectNode root = Json.MAPPER.createObjectNode().put("version", "1.0.0");
        ArrayNode segments = root.putArray("segments");
        cues.forEach(cue -> segments.addObject()
                .put("speaker", cue.speaker())
                .put("startTime", cue.start())
                .put("endTime", cue.end())
                .put("body", cue.text()));
        return root.toPrettyString();
    }

    static String text(List<Cue> cues) {
        StringBuilder out = new StringBuilder();
        cues.forEach(cue -> out.append("[%s] %s: %s\n".formatted(clock(cue.start()), cue.speaker(), cue.text())));
        return out.toString();
    }

    static String clock(double seconds) {
        long whole = Math.round(1_000 * seconds) / 1_000;
        return String.format(Locale.ROOT, "%02d:%02d:%02d", whole / 3_600, whole / 60 % 60, whole % 60);
    }

    private static List<Card> cards(List<Cue> cues, int width, boolean named) {
        List<Card> cards = new ArrayList<>();
        for (Cue cue : cues) {
            List<String> lines = new ArrayList<>(List.of(named ? cue.speaker() + ":" : ""));
            double start = cue.start();
            for (Word word : cue.words()) {
                String line = lines.get(lines.size() - 1);
                if (line.isEmpty() || line.length() + 1 + word.text().length() <= width) {
                    lines.set(lines.size() - 1, (line + " " + word.text()).strip());
                    continue;
                }
                if (lines.size() == LINES_PER_CARD) {
                    cards.add(new Card(cue.speaker(), List.copyOf(lines), start, word.start()));
                    lines.clear();
                    start = word.start();
                }
                lines.add(word.text());
            }
            cards.add(new Card(cue.speaker(), lines, start, cue.end()));
        }
        cards.sort(Comparator.comparingDouble(Card::start));
        return cards;
    }

    /** A card must end after it starts. */
    private static String times(Card card, char point) {
        return stamp(card.start(), point) + " --> " + stamp(Math.max(card.end(), card.start() + 0.02), point) + "\n";
    }

    private static String stamp(double seconds, char point) {
        return clock(seconds) + point + String.format(Locale.ROOT, "%03d", Math.round(1_000 * seconds) % 1_000);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}

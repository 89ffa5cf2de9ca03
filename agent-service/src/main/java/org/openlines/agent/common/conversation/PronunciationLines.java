package org.openlines.agent.common.conversation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;

/** Lines of {@code word=spoken}. */
public final class PronunciationLines {
    private static final int MOST_LINES = 200;
    private static final int LONGEST_LINE = 200;

    private PronunciationLines() {}

    /** The text as it is to be kept. A line that cannot be read is named in {@code fields}. */
    public static String checked(Fields fields, @Nullable String given) {
        String text = fields.optionalText("pronunciations", given, MOST_LINES * (LONGEST_LINE + 2));
        if (text == null) {
            return "";
        }
        List<String> lines = text.replace("\uFEFF", "").lines().toList();
        if (lines.size() > MOST_LINES) {
            fields.reject("pronunciations", "has more than " + MOST_LINES + " lines");
        }
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!line.isBlank() && (line.length() > LONGEST_LINE || parse(line).isEmpty())) {
                fields.reject(
                        "pronunciations",
                        "line %d must read word=spoken, in at most %d characters".formatted(i + 1, LONGEST_LINE));
            }
        }
        return String.join("\n", lines);
    }

    public static Map<String, String> parse(String text) {
        Map<String, String> spoken = new LinkedHashMap<>();
        text.lines()
                .map(line -> line.split("=", 2))
                .filter(sides -> sides.length == 2 && !sides[0].isBlank() && !sides[1].isBlank())
                .forEach(sides -> spoken.put(sides[0].strip(), sides[1].strip()));
        return spoken;
    }
}

package org.openlines.launcher.doctor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds names in the settings file that are close to a real one: such a line does nothing, and says nothing. */
final class Misspellings {
    private static final Pattern NAME = Pattern.compile("^#? ?([A-Z][A-Z0-9_]+)=", Pattern.MULTILINE);
    private static final int MAX_DISTANCE = 2;

    private Misspellings() {}

    /** @param example the text of {@code .env.example} */
    static List<Finding> among(Set<String> names, String example) {
        List<String> known =
                NAME.matcher(example).results().map(match -> match.group(1)).toList();
        List<Finding> findings = new ArrayList<>();
        for (String name : names) {
            String upper = name.toUpperCase(Locale.ROOT);
            known.stream()
                    .min(Comparator.comparingInt(each -> distance(each, upper)))
                    .filter(nearest -> !nearest.equals(name) && distance(nearest, upper) <= MAX_DISTANCE)
                    .ifPresent(nearest ->
                            findings.add(Finding.warn(name + " is no setting. Did you mean " + nearest + "?")));
        }
        return findings;
    }

    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, column -> column);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int changed = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}

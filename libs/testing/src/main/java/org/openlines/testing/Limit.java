package org.openlines.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of {@code docs/limits.md}. Tests take their figures from here, so the manual cannot differ from the product.
 *
 * @param least 0 unless the row gives a range
 * @param most in bytes for a size, and in milliseconds for a time
 */
public record Limit(String name, int least, int most) {
    private static final Pattern FIGURE = Pattern.compile("(?:(-?[\\d,]+) to )?([\\d,]+)(?: (\\S+).*)?");
    private static final Map<String, Integer> UNITS =
            Map.of("KB", 1 << 10, "MB", 1 << 20, "ms", 1, "s", 1_000, "min", 60_000, "h", 3_600_000);
    private static final List<Limit> ALL = read();

    /** @param name the row's first cell, without its backticks */
    public static Limit of(String name) {
        return ALL.stream()
                .filter(limit -> limit.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("docs/limits.md has no row \"" + name + "\""));
    }

    public static int most(String name) {
        return of(name).most();
    }

    public static Duration longest(String name) {
        return Duration.ofMillis(most(name));
    }

    public static List<Limit> all() {
        return ALL;
    }

    /** The repository, above whichever module is being tested. */
    public static Path root() {
        for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve("docs/limits.md"))) {
                return folder;
            }
        }
        throw new AssertionError("No folder above this one has docs/limits.md");
    }

    private static List<Limit> read() {
        try {
            return Files.readAllLines(root().resolve("docs/limits.md")).stream()
                    .filter(line -> line.startsWith("| ") && !line.matches("\\| (What |\\*\\*).*"))
                    .map(line -> parse(line.replace("`", "").split("\\|", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Limit parse(String[] cells) {
        Matcher figure = FIGURE.matcher(cells[2].strip());
        if (!figure.matches()) {
            throw new AssertionError("docs/limits.md gives no figure for" + cells[1]);
        }
        int unit = figure.group(3) == null ? 1 : UNITS.getOrDefault(figure.group(3), 1);
        int least = figure.group(1) == null ? 0 : number(figure.group(1));
        return new Limit(cells[1].strip(), least * unit, number(figure.group(2)) * unit);
    }

    private static int number(String text) {
        return Integer.parseInt(text.replace(",", ""));
    }
}

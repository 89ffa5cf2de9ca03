package org.openlines.launcher.doctor;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** One line of the doctor's report. What is not {@code OK} says how to mend it. */
record Finding(Level level, String text) {
    enum Level {
        OK,
        WARN,
        FAIL
    }

    static Finding ok(String text) {
        return new Finding(Level.OK, text);
    }

    static Finding warn(String text) {
        return new Finding(Level.WARN, text);
    }

    static Finding fail(String text) {
        return new Finding(Level.FAIL, text);
    }

    /** Reads a line that starts with a level. */
    static Optional<Finding> parse(String line) {
        String[] parts = line.split(" +", 2);
        return Arrays.stream(Level.values())
                .filter(level -> parts.length == 2 && level.name().equalsIgnoreCase(parts[0]))
                .findFirst()
                .map(level -> new Finding(level, parts[1]));
    }

    String line() {
        return "%-5s %s".formatted(level.name().toLowerCase(Locale.ROOT), text.replace("\n", "\n      "));
    }
}

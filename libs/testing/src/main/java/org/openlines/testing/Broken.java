package org.openlines.testing;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes input for a parser: mostly a good sample with a few faults, and now and then plain noise. */
public final class Broken {
    private static final int LONGEST_RUN = 4_000;

    /** Bytes, written as Latin-1: separators, marks, encodings gone wrong, and lengths at their extremes. */
    private static final List<String> AWKWARD = List.of(
            "\0",
            "\r",
            "\n",
            "\t",
            " ",
            "\"",
            "'",
            "\\",
            "%",
            "%00",
            "&",
            "=",
            ",",
            ";",
            ":",
            "/",
            "../",
            "@",
            "#",
            "$",
            "+",
            "-",
            ".",
            "*",
            "`",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "<",
            ">",
            "0",
            "9",
            "e",
            "\\ud800",
            "\377",
            "\357\273\277",
            "\314\201\314\226",
            "\360\237\216\231",
            "\377\377\377\177",
            "\377\377\377\377",
            "\0\0\0\200",
            "\0\0\0\0");

    private static final Pattern JSON_VALUE =
            Pattern.compile("(?<=\":)(\"[^\"]*\"|[-\\d.]+|true|false|\\[[^\\[\\]]*]|\\{[^{}]*})");
    private static final List<String> OTHER_VALUES = List.of(
            "null",
            "true",
            "\"\"",
            "\"x\"",
            "[]",
            "[null]",
            "{}",
            "0",
            "-1",
            "1e400",
            "2147483647",
            "9223372036854775807",
            "\"99999999999999999999\"",
            "[".repeat(100) + "]".repeat(100));

    private Broken() {}

    public static byte[] bytes(Random random, byte[] sample) {
        if (random.nextInt(10) == 0) {
            byte[] noise = new byte[random.nextInt(2 * sample.length + 1)];
            random.nextBytes(noise);
            return noise;
        }
        StringBuilder input = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
            damage(random, input);
        }
        return input.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** From one of the samples, in UTF-8. */
    public static byte[] bytes(Random random, String... samples) {
        return bytes(random, pick(random, List.of(samples)).getBytes(StandardCharsets.UTF_8));
    }

    public static String text(Random random, String... samples) {
        return new String(bytes(random, samples), StandardCharsets.UTF_8);
    }

    private static void damage(Random random, StringBuilder input) {
        List<MatchResult> values = JSON_VALUE.matcher(input).results().toList();
        if (!values.isEmpty() && random.nextBoolean()) {
            MatchResult value = pick(random, values);
            input.replace(value.start(), value.end(), pick(random, OTHER_VALUES));
            return;
        }
        int at = random.nextInt(input.length() + 1);
        int end = Math.min(input.length(), at + 1 + random.nextInt(12));
        String awkward = pick(random, AWKWARD);
        switch (random.nextInt(7)) {
            case 0 -> input.setLength(at);
            case 1 -> input.delete(at, end);
            case 2 -> input.insert(at, awkward);
            case 3 -> input.replace(at, at + awkward.length(), awkward);
            case 4 -> input.replace(at, at + 1, Character.toString(random.nextInt(256)));
            case 5 -> input.insert(at, run(random, awkward));
            default -> input.insert(at, run(random, input.substring(at, end)));
        }
    }

    /** Long runs are what overflows the stack of a regular expression. */
    private static String run(Random random, String piece) {
        return piece.repeat(random.nextInt(4) == 0 ? LONGEST_RUN / Math.max(1, piece.length()) : 2);
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

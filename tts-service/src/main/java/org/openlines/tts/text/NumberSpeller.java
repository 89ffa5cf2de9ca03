package org.openlines.tts.text;

import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.ULocale;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells out English numbers, money, times and telephone numbers as people say them. Not thread-safe. */
final class NumberSpeller {
    private record Rule(Pattern pattern, Function<MatchResult, String> spoken) {}

    private record Currency(String one, String many, String oneCent, String cents) {}

    private static final String START = "(?<![\\p{L}\\d])";
    private static final String END = "(?![\\p{L}\\d])";
    private static final String WHOLE = "(\\d{1,3}(?:,\\d{3}){1,4}(?!\\d)|\\d{1,15})";
    private static final String MERIDIEM = " ?([AaPp])(?:\\.[Mm]\\.(?= \\p{Ll}|[,;:?!])|\\.?[Mm]\\b)";
    private static final int LONGEST_QUANTITY = 6;
    private static final Map<String, Currency> CURRENCIES = Map.of(
            "$", new Currency("dollar", "dollars", "cent", "cents"),
            "£", new Currency("pound", "pounds", "penny", "pence"),
            "€", new Currency("euro", "euros", "cent", "cents"));
    private static final Map<String, String> SCALES =
            Map.of("k", "thousand", "m", "million", "b", "billion", "bn", "billion");
    private static final Map<String, String> FRACTIONS = Map.of(
            "1/2",
            "one half",
            "1/3",
            "one third",
            "2/3",
            "two thirds",
            "1/4",
            "one quarter",
            "3/4",
            "three quarters",
            "24/7",
            "twenty-four seven");

    private final RuleBasedNumberFormat format = new RuleBasedNumberFormat(ULocale.US, RuleBasedNumberFormat.SPELLOUT);

    /** In order: each takes its digits before a more general one can. */
    private final List<Rule> rules = List.of(
            rule("(?<![\\p{L}\\d)])[-−](?=[$£€]?\\d)", match -> "minus "),
            rule(
                    "([$£€]) ?" + WHOLE
                            + "(?:\\.(\\d+))?(?: ?((?i:thousand|million|billion|trillion))|((?i:k|m|bn|b)))?" + END,
                    this::money),
            rule(
                    START
                            + "(?:(?:\\+?1[ .-])?(?:\\(\\d{3}\\) ?|\\d{3}[ .-])\\d{3}[ .-]\\d{4}|\\d{3}-(?!\\d000)\\d{4}|\\+\\d(?:[ -]?\\d){6,14})"
                            + END,
                    this::telephone),
            rule(START + "([01]?\\d|2[0-3]):([0-5]\\d)(?![:\\d]\\d)(?:" + MERIDIEM + ")?", this::time),
            rule(START + "(1[0-2]|[1-9])" + MERIDIEM, match -> cardinal(match.group(1)) + meridiem(match.group(2))),
            rule("(?<=\\d) ?%", match -> " percent"),
            rule(
                    "(?<=\\d) ?° ?([CF]\\b)?",
                    match -> " degrees"
                            + (match.group(1) == null ? " " : match.group(1).equals("C") ? " Celsius" : " Fahrenheit")),
            rule("#(?=\\d)", match -> "number "),
            rule("(?<![\\d/])\\d{1,2}/\\d(?![\\d/])", match -> FRACTIONS.getOrDefault(match.group(), match.group())),
            rule("(?<![\\d-])(\\d{1,4})[-–](?=\\d{1,4}(?![\\d-]))", match -> match.group(1) + " to "),
            rule(START + "(?:911|999(?= call))" + END + "(?![.,]\\d)", match -> digits(match.group())),
            rule(START + WHOLE + "(?:st|nd|rd|th)" + END, match -> spell(match.group(1), "%spellout-ordinal")),
            rule(
                    START + "'?((?:1\\d|20)?\\d0)'?s" + END,
                    match -> (year(match.group(1)) + "s").replaceFirst("ys$", "ies")),
            rule("(?<![\\p{L}\\d.,])(1[1-9]\\d\\d|20\\d\\d)" + END + "(?![.,]\\d)", match -> year(match.group(1))),
            rule(START + WHOLE + "((?:\\.\\d+)*)" + END, this::number));

    String spell(String text) {
        String spoken = text;
        for (Rule rule : rules) {
            spoken = rule.pattern()
                    .matcher(spoken)
                    .replaceAll(match -> Matcher.quoteReplacement(rule.spoken().apply(match)));
        }
        return spoken;
    }

    private static Rule rule(String pattern, Function<MatchResult, String> spoken) {
        return new Rule(Pattern.compile(pattern), spoken);
    }

    private String money(MatchResult match) {
        Currency currency = Objects.requireNonNull(CURRENCIES.get(match.group(1)));
        String whole = match.group(2);
        String fraction = Objects.requireNonNullElse(match.group(3), "");
        String scale = match.group(5) == null
                ? match.group(4)
                : SCALES.get(match.group(5).toLowerCase(Locale.ROOT));
        if (scale != null || fraction.length() > 2) {
            return cardinal(whole) + (fraction.isEmpty() ? "" : " point " + digits(fraction))
                    + (scale == null ? "" : " " + scale) + " " + currency.many();
        }
        int cents = Integer.parseInt((fraction + "00").substring(0, 2));
        String units = cardinal(whole) + " " + (whole.equals("1") ? currency.one() : currency.many());
        String change = cardinal(String.valueOf(cents)) + " " + (cents == 1 ? currency.oneCent() : currency.cents());
        if (cents == 0) {
            return units;
        }
        return whole.equals("0") ? change : units + " and " + change;
    }

    private String telephone(MatchResult match) {
        String groups = Arrays.stream(match.group().split("\\D+", -1))
                .filter(group -> !group.isEmpty())
                .map(this::digits)
                .collect(Collectors.joining(", "));
        return (match.group().startsWith("+") ? "plus " : "") + groups;
    }

    private String time(MatchResult match) {
        int hour = Integer.parseInt(match.group(1));
        int minute = Integer.parseInt(match.group(2));
        String suffix = match.group(3) == null ? "" : meridiem(match.group(3));
        String hours = cardinal(String.valueOf(hour));
        if (minute > 0) {
            return hours + (minute < 10 ? " oh " : " ") + cardinal(String.valueOf(minute)) + suffix;
        }
        if (!suffix.isEmpty()) {
            return hours + suffix;
        }
        return hour == 0 ? "midnight" : hours + (hour > 12 ? " hundred" : " o'clock");
    }

    /** Written in one word, or an engine reads the A as an article. */
    private static String meridiem(String letter) {
        return letter.equalsIgnoreCase("a") ? " AM" : " PM";
    }

    /** A long run of digits, or one with a leading zero, is a code and not a quantity. */
    private String number(MatchResult match) {
        String whole = match.group(1);
        boolean code = !whole.contains(",")
                && whole.length() > 1
                && (whole.startsWith("0") || (whole.length() > LONGEST_QUANTITY && !whole.endsWith("000")));
        StringBuilder spoken = new StringBuilder(code ? digits(whole) : cardinal(whole));
        for (String fraction : match.group(2).split("\\.", -1)) {
            if (!fraction.isEmpty()) {
                spoken.append(" point ").append(digits(fraction));
            }
        }
        return spoken.toString();
    }

    private String year(String digits) {
        return spell(digits, "%spellout-numbering-year");
    }

    private String cardinal(String digits) {
        return spell(digits, "%spellout-numbering");
    }

    private String digits(String digits) {
        return digits.chars()
                .mapToObj(digit -> cardinal(Character.toString(digit)))
                .collect(Collectors.joining(" "));
    }

    private String spell(String digits, String ruleSet) {
        return format.format(Long.parseLong(digits.replace(",", "")), ruleSet);
    }
}

package org.openlines.transcription.privacy;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a person's names, whole and in parts, in what others said. Accents do not count. */
final class NameFinder {
    /** Names that are also English words. One is surely a name only where somebody is addressed by it. */
    private static final Set<String> ALSO_WORDS = Set.of(
            ("amber angel april art august autumn baker bill black bob brook brown buck caller candy carol case chance chase cherry chip chuck clay cliff cook crystal "
                            + "daisy dawn day dean don dot drew duke earl faith fisher frank gene ginger grace grant gray green guy hall heather hill holly honey hope hunter iris ivy jack jade jean joy june king lance lane "
                            + "lily long love major mark mason matt max may miles nick olive pat patience pearl penny pierce price ray reed rich river rob robin rod rose ruby rusty sandy sky sue summer van victor violet "
                            + "wade ward west white will winter wood young")
                    .split(" ", -1));

    private static final Set<String> NOT_PARTS =
            Set.of("mr", "mrs", "ms", "dr", "de", "la", "le", "van", "von", "the", "from", "in", "of", "and");

    /** @param clear whether, in a show that the person was in, this can only be a name */
    record Found(int start, int end, boolean fullName, boolean clear) {}

    private final Set<String> fullNames;
    private final Set<String> words = new LinkedHashSet<>();
    private final Pattern pattern;

    NameFinder(List<String> names) {
        fullNames = names.stream()
                .map(name -> fold(name.strip()))
                .filter(name -> name.contains(" "))
                .collect(Collectors.toSet());
        for (String name : names) {
            List<String> parts = Pattern.compile("[^\\p{L}\\p{M}\\p{N}'’-]+")
                    .splitAsStream(name.strip())
                    .filter(part -> !part.isEmpty())
                    .toList();
            parts.stream()
                    .filter(part -> parts.size() == 1 || (part.length() > 1 && !NOT_PARTS.contains(fold(part))))
                    .forEach(words::add);
        }
        String any = Stream.concat(fullNames.stream(), words.stream().map(NameFinder::fold))
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        pattern = Pattern.compile(any.isEmpty() ? "(?!)" : "(?<![\\p{L}\\p{N}])(?:" + any + ")(?![\\p{L}\\p{N}])");
    }

    /** For {@code websearch_to_tsquery}: every turn that can hold a mention matches. */
    String query() {
        return words.stream()
                .flatMap(word -> Stream.of(word, fold(word)))
                .distinct()
                .map(word -> '"' + word + '"')
                .collect(Collectors.joining(" or "));
    }

    List<Found> in(String text) {
        List<Found> found = new ArrayList<>();
        for (Matcher match = pattern.matcher(fold(text)); match.find(); ) {
            boolean word = ALSO_WORDS.contains(match.group());
            if (!word || !Character.isLowerCase(text.charAt(match.start()))) {
                found.add(new Found(
                        match.start(),
                        match.end(),
                        fullNames.contains(match.group()),
                        !word || isAddressed(text, match.start(), match.end())));
            }
        }
        return found;
    }

    /** As in "Will, go ahead" or "Thanks, Will." */
    private static boolean isAddressed(String text, int start, int end) {
        String before = text.substring(0, start).stripTrailing();
        String after = text.substring(end).stripLeading();
        boolean opens = before.isEmpty() || ".?!,".indexOf(before.charAt(before.length() - 1)) >= 0;
        boolean closes = after.isEmpty() || ".?!,".indexOf(after.charAt(0)) >= 0;
        return opens && closes && (before.endsWith(",") || after.startsWith(","));
    }

    /** Lower case and without accents, one character for each, so that positions stay. */
    private static String fold(String text) {
        char[] folded = text.toCharArray();
        for (int i = 0; i < folded.length; i++) {
            String parts = folded[i] < 128 ? "" : Normalizer.normalize(String.valueOf(folded[i]), Normalizer.Form.NFD);
            folded[i] = Character.toLowerCase(parts.matches("\\p{IsLatin}\\p{M}+") ? parts.charAt(0) : folded[i]);
        }
        return new String(folded);
    }
}

package org.openlines.dashboard.openapi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table in {@code openapi/operations.txt}. It keeps the API's names apart from those of Java classes and methods. */
final class OperationNames {
    /** @param body the name of the request's schema, and {@code answer} that of the response's */
    record Entry(String id, @Nullable String body, @Nullable String answer, String description) {}

    private static final Pattern LINE =
            Pattern.compile("(\\w+) (\\S+) \\| (\\w+)(?:\\((\\w+)\\))?(?:: (\\w+))? \\| (.+)");

    private final Map<String, Entry> byRoute = new LinkedHashMap<>();

    OperationNames(String table) {
        for (String line : table.lines().filter(each -> !each.matches("(#.*)?")).toList()) {
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                throw new IllegalArgumentException("Not a line of operations.txt: " + line);
            }
            byRoute.put(
                    route(parts.group(1), parts.group(2)),
                    new Entry(parts.group(3), parts.group(4), parts.group(5), parts.group(6)));
        }
    }

    Optional<Entry> find(String method, String path) {
        return Optional.ofNullable(byRoute.get(route(method, path)));
    }

    List<Entry> all() {
        return List.copyOf(byRoute.values());
    }

    /** For a route that is not listed: {@code DELETE /api/shows/{id}/cuts} is {@code deleteShowsByIdCuts}. */
    static String idFromRoute(String method, String path) {
        return method.toLowerCase(Locale.ROOT)
                + pascalCase(path.replaceFirst("^/api/", "").replace("{", "by-"));
    }

    static String pascalCase(String words) {
        return Stream.of(words.split("[^A-Za-z0-9]+", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    /** What a path calls its parameters does not matter. */
    private static String route(String method, String path) {
        return method.toUpperCase(Locale.ROOT) + " " + path.replaceAll("\\{[^}]*}", "{}");
    }
}

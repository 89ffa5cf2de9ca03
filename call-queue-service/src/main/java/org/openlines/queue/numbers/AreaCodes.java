package org.openlines.queue.numbers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The US state or Canadian province of a number, by its area code. Regions are ISO 3166-2 codes, such as {@code US-CA}. */
public final class AreaCodes {
    private static final Map<String, List<String>> BY_REGION = load();

    private AreaCodes() {}

    public static boolean isRegion(String code) {
        return BY_REGION.containsKey(code);
    }

    /** None for a number from elsewhere or with no area, such as a toll-free one; several where they share a code. */
    public static List<String> regionsOf(@Nullable String e164) {
        if (e164 == null || !e164.matches("\\+1\\d{3,}")) {
            return List.of();
        }
        String area = e164.substring(2, 5);
        return BY_REGION.entrySet().stream()
                .filter(entry -> entry.getValue().contains(area))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Map<String, List<String>> load() {
        Properties table = new Properties();
        try (InputStream in = AreaCodes.class.getResourceAsStream("/area-codes.properties")) {
            table.load(Objects.requireNonNull(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return table.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        region -> region,
                        region -> List.of(table.getProperty(region).split(" +", -1))));
    }
}

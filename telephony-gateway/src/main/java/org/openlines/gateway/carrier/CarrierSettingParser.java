package org.openlines.gateway.carrier;

import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openlines.contracts.Settings;

/** Parses the settings of a carrier that is on. Each method throws {@link Settings.Invalid} with the setting's name. */
final class CarrierSettingParser {
    private CarrierSettingParser() {}

    /** A list with commas between, written as a carrier's console shows numbers. */
    static List<String> numbers(String name, Optional<String> value) {
        List<String> numbers = value.stream()
                .flatMap(list -> Arrays.stream(list.split("[,;]", -1)))
                .map(number -> number.replaceAll("[\\p{Z}\\s\\p{Pd}().\\p{Cf}]", ""))
                .filter(number -> !number.isEmpty())
                .toList();
        if (!numbers.stream().allMatch(Carriers.E164.asMatchPredicate())) {
            throw new Settings.Invalid(name + " is not a phone number: give it with its country, as +12125550100.");
        }
        return numbers;
    }

    /** By the rules of {@link Settings#url}. */
    static Optional<String> url(String name, Optional<String> value) {
        return value.flatMap(text -> new Settings(Map.of(name, text)).url(name)).map(URI::toString);
    }

    /** For a choice of two: whether it is {@code other}. */
    static boolean isOther(String name, Optional<String> value, String usual, String other) {
        String text = value.orElse(usual);
        if (!text.equalsIgnoreCase(usual) && !text.equalsIgnoreCase(other)) {
            throw new Settings.Invalid("%s is \"%s\": give %s or %s.".formatted(name, text, usual, other));
        }
        return text.equalsIgnoreCase(other);
    }
}

package org.openlines.service;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the fields of one request, so that the refusal names every one at fault. End with {@link #check}. */
public final class Fields {
    private static final int MAX_NAMED = 100;

    private final Map<String, String> errors = new LinkedHashMap<>();
    private boolean more;

    /** The body of a request, which is null when none was sent. */
    public static <T> T body(@Nullable T body) {
        if (body == null) {
            throw Problem.badRequest("The request needs a JSON body.");
        }
        return body;
    }

    /** For a request that has one text field. */
    public static String requireText(String name, @Nullable String value, int maxLength) {
        Fields fields = new Fields();
        String text = fields.text(name, value, maxLength);
        fields.check();
        return text;
    }

    /** For a request that has one field. */
    public static <T> T require(String name, @Nullable T value) {
        if (value == null) {
            throw new Problem(400, name + " is required.", Map.of(name, "is required"));
        }
        return value;
    }

    /** Required, and stripped. */
    public String text(String name, @Nullable String value, int maxLength) {
        String text = optionalText(name, value, maxLength);
        if (text == null) {
            reject(name, "is required");
            return "";
        }
        return text;
    }

    /** Stripped, and null when blank. One that is too long is cut, so that no further check works on a megabyte. */
    public @Nullable String optionalText(String name, @Nullable String value, int maxLength) {
        if (value == null || value.isBlank()) {
            return null;
        }
        String text = value.strip();
        if (text.length() > maxLength) {
            reject(name, "is longer than " + maxLength + " characters");
            return text.substring(0, maxLength);
        }
        if (text.indexOf('\0') >= 0) {
            reject(name, "holds a NUL character");
        }
        return text;
    }

    public int number(String name, @Nullable Integer value, int fallback, int min, int max) {
        if (value != null && (value < min || value > max)) {
            reject(name, "must be from " + min + " to " + max);
        }
        return value == null ? fallback : value;
    }

    public double decimal(String name, @Nullable Double value, double fallback, double min, double max) {
        if (value != null && !(value >= min && value <= max)) {
            reject(name, "must be from " + min + " to " + max);
        }
        return value == null ? fallback : value;
    }

    /** @param fault goes on from the field's name, as in "is required" */
    public void reject(String name, String fault) {
        if (errors.size() < MAX_NAMED) {
            errors.putIfAbsent(name, fault);
        } else {
            more |= !errors.containsKey(name);
        }
    }

    public void check() {
        if (!errors.isEmpty()) {
            List<String> faults = new ArrayList<>();
            errors.forEach((name, fault) -> faults.add(name + " " + fault));
            throw new Problem(400, String.join("; ", faults) + (more ? "; and more." : "."), errors);
        }
    }
}

package org.openlines.contracts;

/**
 * Something that is wrong now. The service that raised it removes it once it is mended.
 *
 * @param id unique among services, such as {@code no-model}
 * @param message what is wrong and what to do about it, for the host
 */
public record Alert(String id, Severity severity, String message) implements State {
    public static String keyOf(String id) {
        return "alert/" + id;
    }

    @Override
    public String key() {
        return keyOf(id);
    }
}

package org.openlines.gateway.carrier;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/**
 * A carrier's request, as it arrived.
 *
 * @param target the path and query, with their percent-encoding untouched
 */
public record WebhookRequest(String target, Function<String, @Nullable String> headers, byte[] body) {
    public static final int MAX_FIELDS = 256;

    public @Nullable String header(String name) {
        return headers.apply(name);
    }

    /** @throws Problem if the body is no form */
    public Map<String, String> fields() {
        return form(new String(body, StandardCharsets.UTF_8));
    }

    public Map<String, String> query() {
        int start = target.indexOf('?');
        return start < 0 ? Map.of() : form(target.substring(start + 1));
    }

    /** Decodes exactly once. Of a repeated name the last value counts. */
    public static Map<String, String> form(String encoded) {
        String[] pairs = encoded.split("&", MAX_FIELDS + 1);
        if (pairs.length > MAX_FIELDS) {
            throw Problem.badRequest("The form has more than " + MAX_FIELDS + " fields.");
        }
        Map<String, String> fields = new HashMap<>();
        for (String pair : pairs) {
            if (!pair.isEmpty()) {
                String[] halves = pair.split("=", 2);
                fields.put(decode(halves[0]), halves.length == 1 ? "" : decode(halves[1]));
            }
        }
        return fields;
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("The form holds a broken percent escape.");
        }
    }
}

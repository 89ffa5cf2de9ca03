package org.openlines.service.observe;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What may be told of a path, which can hold a phone number or a name. */
record RequestPath(String path) {
    static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

    private static final Pattern WEBHOOK =
            Pattern.compile("/api/(twilio|signalwire|telnyx|simulator)/(voice|resume|answer|gather|status|sms)");
    private static final Pattern WORD = Pattern.compile("[a-z-]{1,30}");
    private static final int MAX_SEGMENTS = 6;

    String kind() {
        if (WEBHOOK.matcher(path).matches()) {
            return "webhook";
        }
        if (path.startsWith("/internal/")) {
            return "internal";
        }
        return path.startsWith("/api/") ? "api" : "page";
    }

    /** The first segment that passes the test, decoded. */
    Optional<String> segment(Predicate<String> test) {
        return segments().stream().filter(test).findFirst();
    }

    /** The words of a route that names the call, and of any other only the first two, which are never a value. */
    String template(@Nullable String callId) {
        List<String> segments = segments();
        boolean known = segments.contains(callId) || WEBHOOK.matcher(path).matches();
        StringJoiner template = new StringJoiner("/", "/", "");
        for (int i = 0; i < segments.size(); i++) {
            String segment = segments.get(i);
            if (segment.equals(callId)) {
                template.add("{call}");
            } else {
                template.add((known || i < 2) && WORD.matcher(segment).matches() ? segment : "*");
            }
        }
        return template.toString();
    }

    private List<String> segments() {
        return List.of(path.split("/", MAX_SEGMENTS + 1)).stream()
                .skip(1)
                .map(RequestPath::decoded)
                .toList();
    }

    private static String decoded(String segment) {
        try {
            return URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return segment;
        }
    }
}

package org.openlines.dashboard.access;

import java.util.regex.Pattern;

/** What each role may ask for. Whatever is not listed is the host's alone, so a new route starts closed. */
final class Permissions {
    private static final Pattern EVERYONE = routes(
            "GET /api/(events|users/me|server/status|openapi\\.json|session|transcript|search|callers|personas)",
            "GET /api/shows(/[^/]+(/transcript|/audio|/audio/info)?)?",
            "POST /api/users/sign-out");

    /** The queue refuses a producer's change to a call that is on air, as only it knows that without a race. */
    private static final Pattern PRODUCER = routes(
            "GET /api/(host/audio|queue|lines|mixer|delay|recording|callbacks)",
            "GET /api/(calls|people)(/[^/]+)?",
            "GET /api/voicemail(/[^/]+/audio)?",
            "GET /api/shows/[^/]+/calls",
            "(GET|POST) /api/studio-chat",
            "PATCH /api/calls/[^/]+",
            "POST /api/queue/drop/[^/]+",
            "POST /api/calls/[^/]+/(hold|move|cue|talkback|voicemail|block)");

    private Permissions() {}

    static boolean allow(Role role, String method, String path) {
        String request = (method.equals("HEAD") ? "GET" : method) + " " + path;
        return role == Role.HOST
                || EVERYONE.matcher(request).matches()
                || (role == Role.PRODUCER && PRODUCER.matcher(request).matches());
    }

    private static Pattern routes(String... routes) {
        return Pattern.compile(String.join("|", routes));
    }
}

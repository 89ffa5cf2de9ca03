package org.openlines.queue.web;

/** The paths that this service names in {@code StudioEvent.Changed}, so that the console fetches them again. */
public final class QueuePaths {
    public static final String AUDIT = "/api/audit";
    public static final String BLOCKLIST = "/api/blocklist";
    public static final String CALLBACKS = "/api/callbacks";
    public static final String CALL_IN = "/api/call-in";
    public static final String LINES = "/api/lines";
    public static final String PEOPLE = "/api/people";
    public static final String PHONE_HOSTS = "/api/phone-hosts";
    public static final String PRIVACY = "/api/privacy";
    public static final String SHOWS = "/api/shows";
    public static final String VOICEMAIL = "/api/voicemail";

    private QueuePaths() {}
}

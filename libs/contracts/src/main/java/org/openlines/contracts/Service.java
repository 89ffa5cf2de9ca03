package org.openlines.contracts;

import java.net.URI;
import java.util.Locale;

/** The seven services. */
public enum Service {
    TELEPHONY_GATEWAY,
    CALL_QUEUE_SERVICE,
    TRANSCRIPTION_SERVICE,
    AGENT_SERVICE,
    TTS_SERVICE,
    AUDIO_ROUTER,
    DASHBOARD;

    /** Carries {@code OPENLINES_INTERNAL_TOKEN} on every request between services. */
    public static final String TOKEN_HEADER = "X-OpenLines-Token";

    /** Set by the dashboard on what it passes on: {@code host}, {@code producer} or {@code viewer}. */
    public static final String ROLE_HEADER = "X-OpenLines-Role";

    /** Set by the dashboard on what it passes on: the user's name, URL-encoded. */
    public static final String USER_HEADER = "X-OpenLines-User";

    /** The name of its folder, such as {@code audio-router}. */
    public String folder() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The setting that holds its address, such as {@code OPENLINES_URL_AUDIO_ROUTER}. */
    public String urlSetting() {
        return "OPENLINES_URL_" + name();
    }

    public URI url(Settings settings) {
        return settings.url(urlSetting()).orElse(URI.create("http://" + folder() + ":8080"));
    }
}

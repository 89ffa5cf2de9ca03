package org.openlines.contracts;

import org.jspecify.annotations.Nullable;

/**
 * The show's language, written by transcription-service.
 *
 * @param code ISO 639-1; absent when it is worked out from each phrase
 */
public record Language(@Nullable String code) implements State {
    public static final String KEY = "language";

    @Override
    public String key() {
        return KEY;
    }
}

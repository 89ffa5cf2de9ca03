package org.openlines.transcription.settings;

import java.util.List;
import org.openlines.contracts.Language;

/**
 * @param language an ISO 639-1 code, or {@link #AUTO}
 * @param names spellings to expect, beside those of the people on the line
 */
public record HearingSettings(String language, List<String> names, Pace pace) {
    public static final String AUTO = "auto";

    public Language spoken() {
        return new Language(language.equals(AUTO) ? null : language);
    }

    /** How soon a pause ends a turn. */
    public enum Pace {
        QUICK(0.6),
        NORMAL(1),
        PATIENT(1.8);

        private final double factor;

        Pace(double factor) {
            this.factor = factor;
        }

        public int scale(int millis) {
            return (int) (factor * millis);
        }
    }
}

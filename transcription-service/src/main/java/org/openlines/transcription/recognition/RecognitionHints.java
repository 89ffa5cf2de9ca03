package org.openlines.transcription.recognition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param language an ISO 639-1 code; absent to let the provider tell
 * @param names spellings to expect
 */
public record RecognitionHints(@Nullable String language, List<String> names) {
    /** The names as earlier text, which is how Whisper takes them. */
    public String prompt() {
        return names.isEmpty() ? "" : String.join(", ", names) + ".";
    }
}

package org.openlines.contracts;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * @param id {@code provider:voice} from {@code GET /api/voices}; absent to let tts-service choose
 * @param gender {@code female} or {@code male}, for that choice and for a fallback
 * @param variant any number; different ones sound different, also on one installed voice
 * @param pronunciations word to spoken form, over the studio's own
 */
public record Voice(@Nullable String id, String gender, int variant, Map<String, String> pronunciations) {
    public static final Voice ANNOUNCER = new Voice(null, "female", 0, Map.of());
}

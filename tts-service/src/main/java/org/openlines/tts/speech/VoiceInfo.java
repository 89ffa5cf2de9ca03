package org.openlines.tts.speech;

import java.util.ArrayList;
import java.util.List;

/**
 * @param id the provider's own
 * @param gender {@code female}, {@code male} or {@code unknown}
 * @param automatic whether it may be given to someone who named no voice
 */
public record VoiceInfo(String id, String name, String gender, boolean automatic) {
    public static final String FEMALE = "female";
    public static final String MALE = "male";
    public static final String UNKNOWN = "unknown";

    /** From a provider's word for it. */
    public static String gender(String word) {
        return switch (word) {
            case FEMALE, "feminine" -> FEMALE;
            case MALE, "masculine" -> MALE;
            default -> UNKNOWN;
        };
    }

    /** Voices whose names are their ids. */
    public static List<VoiceInfo> named(List<String> female, List<String> male) {
        List<VoiceInfo> voices = new ArrayList<>();
        female.forEach(id -> voices.add(new VoiceInfo(id, id, FEMALE, true)));
        male.forEach(id -> voices.add(new VoiceInfo(id, id, MALE, true)));
        return List.copyOf(voices);
    }
}

package org.openlines.system.harness;

import java.util.Map;
import org.openlines.simulator.studio.Api;

/**
 * Pronunciations that shorten the long sentences through which tests would otherwise wait. Events and transcripts keep
 * the whole text. The usual greeting is left whole, since a test listens to its words.
 */
final class ShortAnnouncements {
    private static final Map<String, String> SPOKEN = Map.ofEntries(
            Map.entry("This call may be recorded", "Recorded"),
            Map.entry("We're sorry, all our lines are busy", "Busy"),
            Map.entry("We're sorry, the lines are closed", "Closed"),
            Map.entry("To keep your place and have us call you back", "Or"),
            Map.entry("We have kept your place, and will call you back", "Kept"),
            Map.entry("Hello, this is the studio calling you back", "Hello"),
            Map.entry("Messages are recorded, and may be played on the air", "Recorded"),
            Map.entry("Please leave a message after the tone", "Speak"),
            Map.entry("To agree, say yes or press 1", "Agree"),
            Map.entry("To decline, say no or press 9", "Decline"),
            Map.entry("an AI assistant calling for", "for"),
            Map.entry("an AI assistant for", "for"),
            Map.entry("Please key in your six digit code", "Code"),
            Map.entry("We will not call this number again", "Never"),
            Map.entry("Could you say that again", "Again"),
            Map.entry("and where are you calling from", "please"),
            Map.entry("Please turn your radio down", "Quiet"));

    private ShortAnnouncements() {}

    /** Before the first call, since the gateway keeps what it has been given for minutes. */
    static void install(Api api) {
        SPOKEN.forEach((word, spoken) -> api.post("/api/pronunciations", "word", word, "spoken", spoken));
    }
}

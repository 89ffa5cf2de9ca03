package org.openlines.contracts;

import java.util.List;

/** What telephony-gateway is asked to do on a call. To hang up, the queue ends the {@link Line}. */
public sealed interface CallCommand extends Event {
    String callSid();

    @Override
    default String key() {
        return callSid();
    }

    /**
     * Speaks to this caller alone, over their feed and after any earlier announcement. A repeated id is ignored.
     *
     * @param sentences made and cached one by one, so keep what varies in a sentence of its own
     * @param replace drops whatever is being announced
     * @param beep a tone follows, as before voicemail
     */
    record Announce(String callSid, String announcementId, List<String> sentences, boolean replace, boolean beep)
            implements CallCommand {}

    /** @param digits of {@code 0-9 * #}, and {@code w} for half a second's wait */
    record PressKeys(String callSid, String digits) implements CallCommand {}
}

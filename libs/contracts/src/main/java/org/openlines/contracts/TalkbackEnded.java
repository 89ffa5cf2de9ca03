package org.openlines.contracts;

import java.time.Instant;

/**
 * How a host's latest talkback ended. call-queue-service writes it ahead of the {@link Line} that leaves talkback.
 * audio-router returns the microphone to the programme only if {@code byOwner}, and otherwise mutes it. It is state,
 * so a router that was down still learns of it.
 *
 * @param leg the host's or co-host's microphone
 * @param since the line's {@code stateSince} during that talkback, which tells one talkback from the next
 */
public record TalkbackEnded(String leg, String callSid, Instant since, boolean byOwner) implements State {
    public static String keyOf(String leg) {
        return "talkback_ended/" + leg;
    }

    @Override
    public String key() {
        return keyOf(leg);
    }
}

package org.openlines.contracts;

import java.time.Duration;

/** Every Kafka topic. A record can outlive {@link #keep} by as much again, while its segment is still open. */
public enum Topic {
    /** {@link State}, compacted. One partition, so that all readers see changes in one order. */
    STATE("studio.state", Duration.ofMinutes(10)),
    EVENTS("studio.events", Duration.ofHours(1)),
    LIVE("studio.live", Duration.ofMinutes(1)),
    /** Records that a reader could not handle, with the cause in a header. */
    DEAD_LETTERS("studio.dead-letters", Duration.ofHours(1)),
    /** Callers from the gateway, and the hosts' browsers from the dashboard. */
    AUDIO_HEARD("audio.heard", Duration.ofMinutes(2)),
    /** From the router, at 16 kHz: each voice as far as it went into the programme. */
    AUDIO_AIRED("audio.aired", Duration.ofMinutes(2)),
    /** From the router: each leg's return at the rate that the leg sends, and the programme at 16 kHz. */
    AUDIO_RETURN("audio.return", Duration.ofMinutes(1)),
    /** From tts-service, faster than real time. */
    AUDIO_SPEECH("audio.speech", Duration.ofMinutes(1)),
    /**
     * {@link SpeechEvent} and {@link HearingEvent} alone, for the readers that an AI's reply waits on. Each is on
     * {@link #EVENTS} too.
     */
    CONVERSATION("studio.conversation", Duration.ofMinutes(10));

    private final String wireName;
    private final Duration keep;

    Topic(String wireName, Duration keep) {
        this.wireName = wireName;
        this.keep = keep;
    }

    public String wireName() {
        return wireName;
    }

    public Duration keep() {
        return keep;
    }

    public static Topic of(Message message) {
        if (message instanceof State) {
            return STATE;
        }
        return message instanceof Live ? LIVE : EVENTS;
    }
}

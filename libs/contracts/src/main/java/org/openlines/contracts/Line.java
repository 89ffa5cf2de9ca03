package org.openlines.contracts;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call as it stands, written by call-queue-service. An ended line stays for a minute and is then removed.
 *
 * @param callSid the carrier's id, and the call's leg
 * @param version rises with every change; readers ignore an older one
 * @param phone as the carrier gave it; keep it out of logs
 * @param connected whether a media stream is attached
 * @param order place among those waiting, lowest first, as Next takes them; the numbers have gaps and may be negative
 * @param channel the device channel while on air, absent when none was free
 * @param showId the show that the call belongs to, absent off air
 * @param greeted the greeting and any question of consent are over, so an AI may begin to speak
 */
public record Line(
        String callSid,
        long version,
        String carrier,
        String phone,
        Direction direction,
        boolean simulated,
        LineState state,
        boolean connected,
        Instant arrivedAt,
        Instant stateSince,
        double order,
        Hold hold,
        boolean locked,
        @Nullable Integer channel,
        Card card,
        Path path,
        @Nullable Assignment assignment,
        @Nullable String showId,
        @Nullable String endReason,
        Role role,
        Consent consent,
        boolean greeted)
        implements State {

    /** The {@code endReason} of a call that may live on at the carrier, and so must not be hung up. */
    public static final String STREAM_LOST = "stream_lost";

    /** A listener's call, past its greeting, from a region where the notice is enough. */
    public Line(
            String callSid,
            long version,
            String carrier,
            String phone,
            Direction direction,
            boolean simulated,
            LineState state,
            boolean connected,
            Instant arrivedAt,
            Instant stateSince,
            double order,
            Hold hold,
            boolean locked,
            @Nullable Integer channel,
            Card card,
            Path path,
            @Nullable Assignment assignment,
            @Nullable String showId,
            @Nullable String endReason) {
        this(
                callSid,
                version,
                carrier,
                phone,
                direction,
                simulated,
                state,
                connected,
                arrivedAt,
                stateSince,
                order,
                hold,
                locked,
                channel,
                card,
                path,
                assignment,
                showId,
                endReason,
                Role.CALLER,
                Consent.NOT_NEEDED,
                true);
    }

    public enum Role {
        CALLER,
        /** Dialled or invited by the studio. */
        GUEST,
        /** A host or helper who has dialled in. They are not in the queue. */
        PHONE_HOST,
        /** The far end of a transfer, or an agent hosted elsewhere. Not in the queue. */
        TRANSFER
    }

    /** While it is {@code PENDING} or {@code REFUSED}, the path neither airs nor keeps the caller. */
    public enum Consent {
        NOT_NEEDED,
        PENDING,
        GIVEN,
        REFUSED
    }

    public enum Direction {
        INBOUND,
        OUTBOUND
    }

    public enum Hold {
        UNSCREENED,
        SCREENED,
        PRIORITY
    }

    /**
     * @param name never empty: {@code Caller #1} until {@code named}
     * @param personId absent for a withheld number, which is never one person
     * @param warnings such as a bad line or abuse
     */
    public record Card(
            String name,
            boolean named,
            @Nullable String place,
            @Nullable String topic,
            @Nullable String notes,
            @Nullable String pitch,
            @Nullable Integer rank,
            List<String> warnings,
            @Nullable String personId,
            int earlierCalls) {}

    /**
     * Where the call's audio goes. The gateway and the router follow this and decide nothing from the line state.
     *
     * @param peer the other call of a {@link Feed#PEER} feed, or the host leg that cues or talks back
     * @param transcribed whether transcription-service listens to it off air
     * @param kept whether it may be recorded
     */
    public record Path(Feed feed, Bus bus, @Nullable String peer, boolean transcribed, boolean kept) {
        /** Whether the gateway sends the caller's audio to Kafka at all. */
        public boolean listenedTo() {
            return transcribed || bus != Bus.NONE || feed == Feed.PEER;
        }
    }

    /** What the caller hears under announcements and off-air speech. */
    public enum Feed {
        SILENCE,
        HOLD_MUSIC,
        /** The shared {@link Legs#PROGRAMME} feed from the router. */
        PROGRAMME,
        /** The leg's own return from the router. */
        RETURN,
        /** The peer's voice, straight from {@code audio.heard}: it needs no router. */
        PEER
    }

    /** Where the router puts the caller's voice. */
    public enum Bus {
        NONE,
        AIR,
        /** Into the peer's headphones only. */
        CUE,
        /** As {@link #CUE}, and the peer leaves the programme and is heard by this caller alone. */
        TALKBACK,
        WAITING_ROOM
    }

    /**
     * The agent that has the call.
     *
     * @param jobId agent-service's own id for an outbound task or a transfer's briefing
     * @param answeredBy the carrier's verdict on who picked up, such as {@code human} or {@code machine_end_beep}
     * @param textOnly the carrier does the speech: text arrives as turns, and the gateway speaks each {@code Say}
     */
    public record Assignment(
            String agentId,
            @Nullable String jobId,
            @Nullable String answeredBy,
            boolean textOnly) {}

    public static String keyOf(String callSid) {
        return "line/" + callSid;
    }

    @Override
    public String key() {
        return keyOf(callSid);
    }
}

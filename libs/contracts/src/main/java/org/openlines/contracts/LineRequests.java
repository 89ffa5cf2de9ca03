package org.openlines.contracts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bodies of what agent-service asks of call-queue-service. Each answers with the {@link Line} as it then stands. */
public final class LineRequests {
    private LineRequests() {}

    /**
     * {@code POST /internal/calls/{call_sid}/card}. What is absent stays, and so does what a person has typed.
     *
     * @param rank 1 to 5, best last
     * @param done the screener has finished, and the caller goes back to hold: screened, if a name or topic is known
     */
    public record Screened(
            @Nullable String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable String pitch,
            @Nullable Integer rank,
            @Nullable List<String> warnings,
            boolean done) {}

    /**
     * {@code POST /internal/outbound}. The line is {@code RINGING}, then {@code WITH_AGENT} once answered. There is no
     * greeting: the agent says that it is an AI, and that the call is recorded where the path is kept.
     *
     * @param toCallSid in place of {@code to}: the number of this call, live or logged
     * @param forCallSid the caller whom this briefing is about: it uses their lease, and ends when they leave
     */
    public record Outbound(
            @Nullable String to,
            @Nullable String toCallSid,
            @Nullable String from,
            String agentId,
            @Nullable String jobId,
            @Nullable String name,
            boolean detectMachine,
            @Nullable String forCallSid) {}

    /** {@code POST /internal/calls/{call_sid}/join}: the two hear each other, and the agent's lease is freed. */
    public record Join(String otherCallSid) {}

    /** {@code POST /internal/calls/{call_sid}/text}: texts the number of a call, live or logged. */
    public record TextBack(String body) {}

    /** {@code POST /internal/calls/{call_sid}/move}. A name and a topic go on the caller's card. */
    public record Move(
            Destination to, @Nullable String name, @Nullable String topic) {}

    public enum Destination {
        SHOW_QUEUE,
        /** Offers a callback too, where the number can be rung. */
        VOICEMAIL,
        CALLBACK,
        /** Stays with the agent, but hears hold music: for the wait of a transfer or a question. */
        MUSIC_ON,
        MUSIC_OFF,
        HANG_UP
    }
}

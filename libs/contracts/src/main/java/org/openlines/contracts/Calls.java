package org.openlines.contracts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bodies of the internal requests that pass between telephony-gateway and call-queue-service. */
public final class Calls {
    private Calls() {}

    /**
     * {@code POST /internal/calls} on the queue. The same call twice gives the same {@link Admission}.
     *
     * @param name what a browser caller typed
     * @param invitation the token of a browser caller's invitation link
     * @param receivedAt when the call reached the gateway, which gives it its place; absent for now
     * @param browserId the random id in a browser caller's cookie, by which a blocked browser is known again
     */
    public record Arrival(
            String callSid,
            String carrier,
            String from,
            String to,
            boolean simulated,
            @Nullable String name,
            @Nullable String invitation,
            @Nullable Instant receivedAt,
            @Nullable String browserId) {
        public Arrival(
                String callSid,
                String carrier,
                String from,
                String to,
                boolean simulated,
                @Nullable String name,
                @Nullable String invitation,
                @Nullable Instant receivedAt) {
            this(callSid, carrier, from, to, simulated, name, invitation, receivedAt, null);
        }

        public Arrival(
                String callSid,
                String carrier,
                String from,
                String to,
                boolean simulated,
                @Nullable String name,
                @Nullable String invitation) {
            this(callSid, carrier, from, to, simulated, name, invitation, null);
        }
    }

    /**
     * What to tell the carrier. Also the answer to {@code POST /internal/calls/{call_sid}/resume}, which gives a live
     * call a fresh token.
     *
     * @param streamToken good for one stream; absent when the call is refused or over
     * @param refusal said before hanging up, where there is no token; absent to hang up without a word
     * @param greeting what the caller is still owed, as in {@link Connected}
     */
    public record Admission(
            @Nullable String streamToken,
            @Nullable String refusal,
            @Nullable Line line,
            List<String> greeting) {}

    /** {@code POST /internal/calls/{call_sid}/connect} on the queue: uses the token up, or answers 403. */
    public record Connect(String streamToken) {}

    /** @param greeting sentences that a new call hears first; the gateway reports them as {@link #GREETING} */
    public record Connected(Line line, String streamId, List<String> greeting) {
        public static final String GREETING = "greeting";
    }

    /**
     * {@code POST /internal/streams} on the queue, every {@link #EVERY}: the calls whose streams a gateway holds. It
     * renews their leases, so the calls of a gateway that died do not stay for ever.
     */
    public record Heartbeat(List<String> callSids) {
        public static final Duration EVERY = Duration.ofSeconds(5);
    }

    /** {@code POST /internal/dial} on the gateway. The queue makes the line; the gateway resumes it on answer. */
    public record Dial(String to, @Nullable String from, boolean detectMachine) {}

    public record Dialled(String callSid, String carrier, String from, boolean simulated) {}

    /** {@code POST /internal/texts} on the gateway, which refuses a number that has opted out with 409. */
    public record Text(String to, String body) {}
}

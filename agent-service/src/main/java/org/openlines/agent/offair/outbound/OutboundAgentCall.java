package org.openlines.agent.offair.outbound;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.storage.JsonRow;

/**
 * A call that an agent was sent to make. The number stays with call-queue-service.
 *
 * @param task empty for a test call
 * @param code what whoever answers must key in
 * @param opening replaces the agent's first message
 * @param reason why it failed
 */
public record OutboundAgentCall(
        String id,
        Status status,
        String agentId,
        @Nullable String callSid,
        String task,
        @Nullable String context,
        @Nullable String code,
        @Nullable String opening,
        @Nullable String voicemailMessage,
        Instant createdAt,
        @Nullable String reason)
        implements JsonRow {

    public enum Status {
        INITIATED,
        RINGING,
        IN_PROGRESS,
        WAITING_ON_USER,
        COMPLETED,
        FAILED,
        CANCELLED;

        public boolean settled() {
            return this == COMPLETED || this == FAILED || this == CANCELLED;
        }

        boolean answered() {
            return this == IN_PROGRESS || this == WAITING_ON_USER;
        }
    }

    /** What the call is for, before it is placed. */
    public record Brief(
            String task,
            @Nullable String context,
            @Nullable String code,
            @Nullable String opening,
            @Nullable String voicemailMessage) {}

    @Override
    public @Nullable String leg() {
        return callSid;
    }

    /** The code is of no use once the call is over. */
    OutboundAgentCall now(Status next, @Nullable String sid, @Nullable String why) {
        return new OutboundAgentCall(
                id,
                next,
                agentId,
                sid,
                task,
                context,
                next.settled() ? null : code,
                opening,
                voicemailMessage,
                createdAt,
                why);
    }
}

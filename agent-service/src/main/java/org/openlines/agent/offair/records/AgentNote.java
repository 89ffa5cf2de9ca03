package org.openlines.agent.offair.records;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.storage.JsonRow;

/**
 * A message for the owner, or an agent's memory of a caller.
 *
 * @param personId whose memory it is
 */
public record AgentNote(
        String id,
        String callSid,
        String agentId,
        String agentName,
        String caller,
        @Nullable String personId,
        String text,
        Instant leftAt)
        implements JsonRow {
    @Override
    public String leg() {
        return callSid;
    }
}

package org.openlines.agent.calls;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.storage.Row;

/**
 * A message for the owner, or an agent's memory of a caller.
 *
 * @param personId whose memory it is
 */
public record Note(
        String id,
        String callSid,
        String agentId,
        String agentName,
        String caller,
        @Nullable String personId,
        String text,
        Instant leftAt)
        implements Row {
    @Override
    public String leg() {
        return callSid;
    }
}

package org.openlines.agent.offair.questions;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.storage.JsonRow;

/** What an agent asked the owner, and how the answer reached the caller. */
public record OwnerQuestion(
        String id,
        String callSid,
        String agentId,
        String agentName,
        String question,
        Instant askedAt,
        @Nullable String answer,
        @Nullable Delivery delivered)
        implements JsonRow {

    public enum Delivery {
        CALL,
        TEXT,
        CALLBACK,
        FAILED
    }

    @Override
    public String leg() {
        return callSid;
    }

    OwnerQuestion answered(String text, Delivery how) {
        return new OwnerQuestion(id, callSid, agentId, agentName, question, askedAt, text, how);
    }
}

package org.openlines.agent.questions;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.storage.Row;

/** What an agent asked the owner, and how the answer reached the caller. */
public record Question(
        String id,
        String callSid,
        String agentId,
        String agentName,
        String question,
        Instant askedAt,
        @Nullable String answer,
        @Nullable Delivery delivered)
        implements Row {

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

    Question answered(String text, Delivery how) {
        return new Question(id, callSid, agentId, agentName, question, askedAt, text, how);
    }
}

package org.openlines.contracts;

import org.jspecify.annotations.Nullable;

/** What agent-service announces. */
public sealed interface AgentEvent extends Event {
    /** @param leg the call's or the persona's */
    record CallSummarised(String leg, @Nullable String showId, String name, String summary) implements AgentEvent {
        @Override
        public String key() {
            return leg;
        }
    }
}

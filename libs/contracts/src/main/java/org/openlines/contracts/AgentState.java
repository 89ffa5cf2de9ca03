package org.openlines.contracts;

import org.jspecify.annotations.Nullable;

/** What agent-service shows on the console. */
public sealed interface AgentState extends State {
    /** @param model the language model in use, absent when there is none */
    record AiSettings(
            Mode mode, boolean autoFollowup, @Nullable String model) implements AgentState {
        public static final String KEY = "ai_settings";

        @Override
        public String key() {
            return KEY;
        }
    }

    enum Mode {
        MANUAL,
        AUTO
    }
}

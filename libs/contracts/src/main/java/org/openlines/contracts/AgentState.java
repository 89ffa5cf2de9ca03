package org.openlines.contracts;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What agent-service shows on the console, and what the other services need to know of it. */
public sealed interface AgentState extends State {
    /** @param model the language model in use, absent when there is none */
    record AiSettings(
            Mode mode,
            boolean autoFollowup,
            @Nullable String model,
            @Nullable String theme) implements AgentState {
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

    /**
     * A persona is about to ring in about an earlier call. Removed once it is on air or called off.
     *
     * @param name the persona's, absent while it is being chosen
     */
    record FollowUp(String basedOn, @Nullable String name, Instant dueAt) implements AgentState {
        public static final String KEY = "follow_up";

        @Override
        public String key() {
            return KEY;
        }
    }

    /**
     * An agent that exists, removed with it.
     *
     * @param address a number or {@code sip:} address, for an assistant that is hosted elsewhere
     */
    record AgentListed(String id, String name, @Nullable String address, Speech speech) implements AgentState {
        public static String keyOf(String id) {
            return "agent/" + id;
        }

        @Override
        public String key() {
            return keyOf(id);
        }
    }

    /** Who turns an agent's calls into text and back: the studio, or Twilio by ConversationRelay or Gather and Say. */
    enum Speech {
        STUDIO,
        RELAY,
        GATHER
    }

    /** An agent asks the owner something while the caller waits. Removed once answered, or when the wait is over. */
    record OpenQuestion(String id, String callSid, String agentName, String question, Instant waitsUntil)
            implements AgentState {
        public static String keyOf(String id) {
            return "question/" + id;
        }

        @Override
        public String key() {
            return keyOf(id);
        }
    }
}

package org.openlines.agent.offair.agents;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.models.ToolSpec;

/** All that an agent can be allowed to do besides talking. None takes a number or another call's id from the model. */
public enum AgentTool {
    HANG_UP("Ends the call. Say goodbye in the same answer.", spec -> spec),
    TRANSFER(
            "Rings one of the contacts, briefs them privately, and puts the caller through if they accept.",
            spec -> spec.needs("to", "The contact's name")
                    .needs("briefing", "One sentence for the contact: who is calling, and why")),
    TAKE_MESSAGE(
            "Leaves the caller's message for the owner.",
            spec -> spec.needs("message", "The message, with how to reach them if they said")
                    .takes("name", "The caller's name")),
    JOIN_SHOW_QUEUE(
            "Puts the caller in the queue to go on the radio show.",
            spec -> spec.takes("name", "The caller's name").takes("topic", "What they want to talk about")),
    PRESS_KEYS(
            "Presses keys on the phone, to get through a menu.",
            spec -> spec.needs("digits", "Of 0-9, * and #; w waits half a second")),
    STORE_CONVERSATION(
            "Keeps notes on this conversation for the next time that this same caller is on the line.",
            spec -> spec.needs("notes", "What is worth remembering")),
    RECALL_CONVERSATION("Gives the notes that were kept from this same caller's earlier calls.", spec -> spec),
    ASK_OWNER(
            "Asks the owner something that you cannot answer, while the caller waits up to two minutes.",
            spec -> spec.needs("question", "The question, complete in itself"));

    @SuppressWarnings("ImmutableEnumChecker") // a record of unmodifiable lists
    private final ToolSpec spec;

    AgentTool(String description, UnaryOperator<ToolSpec> parameters) {
        spec = parameters.apply(ToolSpec.of(name().toLowerCase(Locale.ROOT), description));
    }

    public ToolSpec spec() {
        return spec;
    }

    public boolean among(List<ToolCall> calls) {
        return calls.stream().anyMatch(call -> call.name().equals(spec.name()));
    }
}

package org.openlines.agent.offair.agents;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.PronunciationLines;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;

/**
 * An AI that answers or places calls off air.
 *
 * @param owner for whom it speaks
 * @param address of an assistant hosted elsewhere, to which the queue connects this agent's calls
 */
public record PhoneAgent(
        String id,
        String name,
        String systemPrompt,
        @Nullable String firstMessage,
        @Nullable String owner,
        @Nullable String ownerPhone,
        @Nullable String provider,
        @Nullable String model,
        Brain brain,
        @Nullable String backendUrl,
        boolean stateful,
        @Nullable String voice,
        String gender,
        String pronunciations,
        AgentState.Speech speech,
        @Nullable String address,
        List<AgentTool> tools,
        List<Contact> contacts,
        List<Option> menu,
        String idlePrompt,
        int idleSeconds,
        List<String> endPhrases,
        int maxCallSeconds,
        @Nullable String voicemailMessage,
        LateAnswer lateAnswer)
        implements JsonRow {

    public enum Brain {
        MODEL,
        AG_UI
    }

    public enum LateAnswer {
        TEXT,
        CALLBACK
    }

    public record Contact(String name, String phone) {}

    /** @param contact whom a transfer rings */
    public record Option(
            String label,
            List<String> phrases,
            Action action,
            @Nullable String contact) {}

    public enum Action {
        TALK,
        SHOW_QUEUE,
        VOICEMAIL,
        TRANSFER
    }

    @Override
    public @Nullable String leg() {
        return null;
    }

    public AiSpeaker speakerOn(String callSid) {
        return new AiSpeaker(
                callSid, name, Turn.agent(name), new Voice(voice, gender, 0, PronunciationLines.parse(pronunciations)));
    }

    public ModelChoice modelChoice() {
        return new ModelChoice(provider, model);
    }

    public String principal() {
        return owner == null ? "the studio" : owner;
    }

    public Optional<Contact> contact(String wanted) {
        return contacts.stream()
                .filter(contact -> contact.name().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> contacts.stream()
                        .filter(contact -> ConversationText.contain(contact.name(), wanted)
                                || ConversationText.contain(wanted, contact.name()))
                        .findFirst());
    }

    /** Whether this tool is among the calls, and the agent may use it. */
    public boolean uses(AgentTool tool, List<ToolCall> calls) {
        return tool.among(calls) && usableTools().contains(tool);
    }

    /** An agent that can transfer can also take a message, since that is what follows a failed transfer. */
    public List<AgentTool> usableTools() {
        Set<AgentTool> usable = EnumSet.noneOf(AgentTool.class);
        usable.addAll(tools);
        if (usable.contains(AgentTool.TRANSFER)
                || menu.stream().anyMatch(option -> option.action() == Action.TRANSFER)) {
            usable.add(AgentTool.TAKE_MESSAGE);
        }
        return List.copyOf(usable);
    }
}

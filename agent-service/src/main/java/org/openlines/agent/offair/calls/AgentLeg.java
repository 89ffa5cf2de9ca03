package org.openlines.agent.offair.calls;

import java.util.Optional;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.contracts.Line;
import org.openlines.contracts.PersonaLeg;

/** An agent's side of one call: who it is, the line as it stands, and its voice on that line. */
final class AgentLeg {
    private final PhoneAgent agent;
    private final Optional<OutboundAgentCall> job;
    private final Conversation conversation;
    private final AgentCallOutcomeTracker outcome;
    private final AiSpeaker speaker;
    private Line line;

    /** @param job what the agent was sent to do, if it placed the call */
    AgentLeg(
            PhoneAgent agent,
            Line line,
            Optional<OutboundAgentCall> job,
            Conversation conversation,
            AgentCallOutcomeTracker outcome) {
        this.agent = agent;
        this.job = job;
        this.conversation = conversation;
        this.outcome = outcome;
        this.line = line;
        speaker = agent.speakerOn(line.callSid());
    }

    PhoneAgent agent() {
        return agent;
    }

    Optional<OutboundAgentCall> job() {
        return job;
    }

    Conversation conversation() {
        return conversation;
    }

    AiSpeaker speaker() {
        return speaker;
    }

    Line line() {
        return line;
    }

    void update(Line changed) {
        line = changed;
    }

    String sid() {
        return line.callSid();
    }

    /** The call has ended, or the agent is saying its last words. */
    boolean over() {
        return outcome.over();
    }

    /** The line is no longer with the agent. */
    boolean ended() {
        return outcome.ended();
    }

    /** The call goes on, and it is a person who answered. */
    boolean listening() {
        return !over() && !AnsweringMachineHandler.answered(line);
    }

    /** Does nothing once the call is over. */
    void say(String words) {
        if (!over()) {
            conversation.say(SpeechCue.words(speaker, words));
        }
    }

    void stopSpeaking() {
        conversation.silence(sid());
    }

    PersonaLeg.Activity activity() {
        return conversation.activityOf(sid());
    }

    /** The disclosure with which an outbound call begins. */
    String introduction() {
        return "Hello, this is %s, an AI assistant calling for %s.".formatted(agent.name(), agent.principal());
    }
}

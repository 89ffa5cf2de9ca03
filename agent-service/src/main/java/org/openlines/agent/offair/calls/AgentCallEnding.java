package org.openlines.agent.offair.calls;

import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;

/** Ends an agent's part in a call: says the last words, and then has the queue hang up or move the line. */
final class AgentCallEnding {
    static final String GOODBYE = "Goodbye.";

    private final AgentLeg leg;
    private final AgentCallOutcomeTracker outcome;
    private final AiLineControl lines;
    private final AgentDialler dialler;

    AgentCallEnding(AgentLeg leg, AgentCallOutcomeTracker outcome, AiLineControl lines, AgentDialler dialler) {
        this.leg = leg;
        this.outcome = outcome;
        this.lines = lines;
        this.dialler = dialler;
    }

    /** For an agent with no model or no voice. An inbound caller gets voicemail, never silence. */
    void giveUp(String apology) {
        if (leg.line().direction() == Line.Direction.INBOUND) {
            leave(AgentCallOutcome.VOICEMAIL, apology, LineRequests.Destination.VOICEMAIL);
        } else if (!outcome.over()) {
            leg.job().ifPresent(failed -> dialler.fail(failed.id(), "The agent had no model or no voice."));
            hangUp(AgentCallOutcome.CANCELLED, apology + " " + GOODBYE);
        }
    }

    /** Puts the number on the do-not-call list, even if the call is already over. */
    void optOut() {
        lines.doNotCall(leg.sid());
        hangUp(AgentCallOutcome.OPTED_OUT, "Understood. We will not call this number again. Goodbye.");
    }

    void hangUp(AgentCallOutcome how, String lastWords) {
        leave(how, lastWords, LineRequests.Destination.HANG_UP);
    }

    void leave(AgentCallOutcome how, String lastWords, LineRequests.Destination to) {
        leave(how, lastWords, new LineRequests.Move(to, null, null));
    }

    /** The call is moved once the last words have been heard whole. */
    void leave(AgentCallOutcome how, String lastWords, LineRequests.Move move) {
        if (outcome.over()) {
            return;
        }
        outcome.decide(how);
        leg.stopSpeaking();
        leg.conversation()
                .say(SpeechCue.words(leg.speaker(), lastWords).firmly().andThen(said -> move(move)));
    }

    /** The line has left the agent, at whoever's word. Returns the call's outcome. */
    AgentCallOutcome lineLeft(Line last) {
        return outcome.end(last);
    }

    private void move(LineRequests.Move move) {
        if (!outcome.ended()) {
            var unused = lines.move(leg.sid(), move).whenComplete((moved, refusal) -> {
                if (refusal != null && !outcome.ended() && move.to() != LineRequests.Destination.HANG_UP) {
                    refused(move.to());
                }
            });
        }
    }

    private void refused(LineRequests.Destination to) {
        outcome.undoDecision();
        if (to == LineRequests.Destination.SHOW_QUEUE) {
            leave(
                    AgentCallOutcome.VOICEMAIL,
                    "Sorry, the queue is not open just now.",
                    LineRequests.Destination.VOICEMAIL);
        } else {
            hangUp(AgentCallOutcome.COMPLETED, "Sorry, I can't help just now. Please call again later.");
        }
    }
}

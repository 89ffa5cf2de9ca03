package org.openlines.agent.offair.calls;

import org.jspecify.annotations.Nullable;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** Whether a call is over, and which outcome is recorded for it. */
final class AgentCallOutcomeTracker {
    private @Nullable AgentCallOutcome decided;
    private boolean tookMessage;
    private boolean ended;

    /** The agent has decided how the call ends, or it has ended. */
    boolean over() {
        return ended || decided != null;
    }

    /** The line is no longer with the agent. */
    boolean ended() {
        return ended;
    }

    void decide(AgentCallOutcome how) {
        decided = how;
    }

    /** The queue refused the move that the decision called for. */
    void undoDecision() {
        decided = null;
    }

    void tookMessage() {
        tookMessage = true;
    }

    /** Marks the call as ended, and returns its outcome. */
    AgentCallOutcome end(Line last) {
        ended = true;
        if (last.path().feed() == Line.Feed.PEER) {
            return AgentCallOutcome.TRANSFERRED;
        }
        AgentCallOutcome how = decided != null ? decided : AgentCallOutcome.CALLER_HUNG_UP;
        if (how != AgentCallOutcome.CALLER_HUNG_UP && how != AgentCallOutcome.COMPLETED) {
            return how;
        }
        if (last.state() == LineState.VOICEMAIL) {
            return AgentCallOutcome.VOICEMAIL;
        }
        return tookMessage ? AgentCallOutcome.MESSAGE_TAKEN : how;
    }
}

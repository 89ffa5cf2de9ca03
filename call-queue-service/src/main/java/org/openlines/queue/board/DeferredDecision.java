package org.openlines.queue.board;

import org.openlines.queue.call.CallState;

/**
 * Something that a decision leaves to a feature which it may not depend on. {@code DecisionDispatcher} hands it over
 * within the same change.
 */
public sealed interface DeferredDecision {
    /** The call to an agent that is hosted elsewhere ended before it was bridged with this caller. */
    record HostedAgentUnanswered(String callerSid) implements DeferredDecision {}

    /** The carrier did not take this callback on. The call is still {@link CallState.Dialling}. */
    record CallbackDialFailed(String sid, boolean surelyNotMade) implements DeferredDecision {}
}

package org.openlines.agent.offair.calls;

import java.time.Duration;
import java.time.Instant;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.offair.records.AgentCallOutcome;

/** The limits of one call: its length, the caller's silence, and the number of keys. */
final class AgentCallLimits {
    /** Each key lengthens the history and stores all of it again, and a browser can send twenty a second. */
    private static final int MOST_KEYS = 300;

    private final AgentLeg leg;
    private final AgentCallEnding ending;
    private final ConversationLoop loop;
    private final ResettableTimer idle;
    private final ResettableTimer deadline;
    private int keys;

    AgentCallLimits(AgentLeg leg, AgentCallEnding ending, ConversationLoop loop) {
        this.leg = leg;
        this.ending = ending;
        this.loop = loop;
        idle = new ResettableTimer(loop);
        deadline = new ResettableTimer(loop);
    }

    /** @param startedAt is in the past for a call that is taken up after a restart */
    void start(Instant startedAt) {
        deadline.set(
                Duration.between(
                        loop.instant(), startedAt.plusSeconds(leg.agent().maxCallSeconds())),
                () -> ending.hangUp(AgentCallOutcome.TIME_LIMIT, "We are out of time. Goodbye."));
    }

    /** Counts a key, and returns whether it is within the limit. */
    boolean admitKey() {
        return ++keys <= MOST_KEYS;
    }

    /** Starts the idle timer afresh if it is the caller's turn and nobody is talking, and otherwise stops it. */
    void watchSilence(AgentCallPhase phase) {
        if (awaitsCaller(phase) && leg.conversation().quiet()) {
            idle.set(Duration.ofSeconds(leg.agent().idleSeconds()), () -> {
                if (awaitsCaller(phase)) {
                    phase.silence();
                }
            });
        } else {
            idle.clear();
        }
    }

    void stop() {
        idle.clear();
        deadline.clear();
    }

    private boolean awaitsCaller(AgentCallPhase phase) {
        return leg.listening() && !phase.working();
    }
}

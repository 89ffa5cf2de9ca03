package org.openlines.agent.offair.calls;

import java.util.Optional;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.contracts.Line;

/** Acts on the carrier's answering-machine detection: leaves a message after the beep, or hangs up. */
final class AnsweringMachineHandler {
    private final AgentLeg leg;
    private final AgentCallEnding ending;

    AnsweringMachineHandler(AgentLeg leg, AgentCallEnding ending) {
        this.leg = leg;
        this.ending = ending;
    }

    /** Whether a machine or a fax picked up. */
    static boolean answered(Line line) {
        return verdict(line).startsWith("machine") || isFax(line);
    }

    /** Call it whenever the line changes, since the verdict and the end of the greeting are reported separately. */
    void check() {
        Line line = leg.line();
        if (!answered(line) || leg.over()) {
            return;
        }
        leg.stopSpeaking();
        Optional<String> message = leg.job()
                .map(OutboundAgentCall::voicemailMessage)
                .or(() -> Optional.ofNullable(leg.agent().voicemailMessage()));
        if (message.isEmpty() || isFax(line)) {
            ending.hangUp(AgentCallOutcome.MACHINE, "");
        } else if (isRecording(line)) {
            ending.hangUp(AgentCallOutcome.LEFT_MESSAGE, leg.introduction() + " " + message.get());
        }
    }

    private static boolean isFax(Line line) {
        return verdict(line).equals("fax");
    }

    /** The machine's greeting and its beep are over. */
    private static boolean isRecording(Line line) {
        return verdict(line).startsWith("machine_end");
    }

    private static String verdict(Line line) {
        return Optional.ofNullable(line.assignment())
                .map(Line.Assignment::answeredBy)
                .orElse("");
    }
}

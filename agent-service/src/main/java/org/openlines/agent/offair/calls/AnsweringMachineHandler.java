package org.openlines.agent.offair.calls;

import java.util.Optional;
import org.openlines.contracts.Line;

/** The carrier's verdict on who picked up. */
final class AnsweringMachineHandler {
    private AnsweringMachineHandler() {}

    static boolean answered(Line line) {
        return verdict(line).startsWith("machine") || isFax(line);
    }

    static boolean isFax(Line line) {
        return verdict(line).equals("fax");
    }

    /** Its greeting and its beep are over. */
    static boolean isRecording(Line line) {
        return verdict(line).startsWith("machine_end");
    }

    private static String verdict(Line line) {
        return Optional.ofNullable(line.assignment())
                .map(Line.Assignment::answeredBy)
                .orElse("");
    }
}

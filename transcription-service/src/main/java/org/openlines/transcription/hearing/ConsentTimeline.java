package org.openlines.transcription.hearing;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Turn;

/** The periods in which an off-air caller had refused recording, taken from the consent flags on their frames. */
final class ConsentTimeline {
    /** Far more changes of consent than the waiting turns can span. */
    private static final int MAX_STRETCHES = 1_000;

    private record Refused(Instant from, Instant until) {}

    private final Deque<Refused> refused = new ArrayDeque<>();
    private boolean stamped;
    private boolean refusing;

    void note(AudioFrame frame) {
        boolean notKept = frame.has(AudioFrame.NOT_KEPT);
        stamped |= notKept || frame.has(AudioFrame.KEPT);
        if (notKept) {
            Instant from = refusing ? refused.removeLast().from() : frame.time();
            refused.add(new Refused(from, frame.time().plusMillis(AudioFrame.MILLIS)));
            if (refused.size() > MAX_STRETCHES) {
                refused.remove();
            }
        }
        refusing = notKept;
    }

    /** A turn may be stored only if consent covered all of it. */
    Turn stamp(Turn turn) {
        return stamped
                ? turn.withKept(refused.stream()
                        .noneMatch(each ->
                                each.from().isBefore(turn.end()) && each.until().isAfter(turn.start())))
                : turn;
    }
}

package org.openlines.queue.board;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.LineSettings;

/** Who answers at each time of the week. The first slot that fits wins. */
public record AnswerSchedule(boolean enabled, List<Slot> slots, Answer otherwise) {
    public static final AnswerSchedule NONE =
            new AnswerSchedule(false, List.of(), new Answer(LineSettings.Mode.CLOSED, null));

    public record Answer(LineSettings.Mode mode, @Nullable String agentId) {}

    /** A slot whose {@code to} is not after its {@code from} runs past midnight. Times read {@code 19:00}. */
    public record Slot(
            List<DayOfWeek> days,
            String from,
            String to,
            LineSettings.Mode mode,
            @Nullable String agentId) {
        boolean covers(ZonedDateTime now) {
            LocalTime start = LocalTime.parse(from);
            LocalTime end = LocalTime.parse(to);
            boolean begun =
                    days.contains(now.getDayOfWeek()) && !now.toLocalTime().isBefore(start);
            boolean beforeEnd = now.toLocalTime().isBefore(end);
            return end.isAfter(start)
                    ? begun && beforeEnd
                    : begun || (beforeEnd && days.contains(now.getDayOfWeek().minus(1)));
        }
    }

    public Answer at(ZonedDateTime now) {
        return slots.stream()
                .filter(slot -> slot.covers(now))
                .findFirst()
                .map(slot -> new Answer(slot.mode(), slot.agentId()))
                .orElse(otherwise);
    }
}

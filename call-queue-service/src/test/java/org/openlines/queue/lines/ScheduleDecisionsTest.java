package org.openlines.queue.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.LineSettings;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.AnswerSchedule;
import org.openlines.queue.hold.HoldDecisions;

class ScheduleDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void theScheduleDecidesAtItsEdgesInTheStudiosZone() {
        var lateShow =
                new AnswerSchedule.Slot(List.of(DayOfWeek.MONDAY), "23:00", "01:00", LineSettings.Mode.SHOW, null);
        studio.set(rules -> {
            rules.timeZone = "America/Denver";
            rules.schedule = new AnswerSchedule(
                    true, List.of(lateShow), new AnswerSchedule.Answer(LineSettings.Mode.AGENT, "desk"));
        });
        assertThat(modeAt("2026-03-03T05:59:00Z")).isEqualTo(LineSettings.Mode.AGENT);
        assertThat(modeAt("2026-03-03T06:00:00Z")).isEqualTo(LineSettings.Mode.SHOW);
        assertThat(modeAt("2026-03-03T07:30:00Z")).isEqualTo(LineSettings.Mode.SHOW);
        studio.act(HoldDecisions::close);
        assertThat(modeAt("2026-03-03T07:45:00Z")).isEqualTo(LineSettings.Mode.CLOSED);
        assertThat(modeAt("2026-03-03T08:00:00Z")).isEqualTo(LineSettings.Mode.AGENT);
    }

    private LineSettings.Mode modeAt(String time) {
        studio.now = Instant.parse(time);
        studio.pass(1);
        return studio.board.rules().mode;
    }
}

package org.openlines.queue.lines;

import java.time.ZoneId;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.AnswerSchedule;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.web.QueuePaths;

/** Switches who answers the number as the weekly schedule asks. */
public final class ScheduleDecisions {
    private ScheduleDecisions() {}

    public static void follow(BoardChange change) {
        LineRules rules = change.rules();
        if (!rules.schedule.enabled()) {
            return;
        }
        AnswerSchedule.Answer due = rules.schedule.at(change.now().atZone(ZoneId.of(rules.timeZone)));
        if (!due.equals(rules.scheduled)) {
            change.editRules().scheduled = due;
            rules.mode = due.mode();
            rules.agentId = due.agentId();
            change.emit(new StudioEvent.Changed(QueuePaths.LINES));
        }
    }
}

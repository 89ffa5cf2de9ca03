package org.openlines.queue.flow;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Schedule;

/** The current show, and who answers the number. */
public final class Shows {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm", Locale.ENGLISH);

    private Shows() {}

    /** At every start: a new studio gets a show, and a setting that has changed since the last start applies. */
    public static void open(Change change, Rules.Configured now, List<Integer> channels, ZoneId zone) {
        Rules rules = change.editRules();
        Rules.Configured before = rules.configured;
        if (before == null || before.maxQueueSize() != now.maxQueueSize()) {
            rules.maxQueueSize = now.maxQueueSize();
        }
        if (before == null || before.maxConcurrency() != now.maxConcurrency()) {
            rules.maxConcurrency = now.maxConcurrency();
        }
        if (before == null || before.screener() != now.screener()) {
            rules.screener = now.screener();
        }
        rules.configured = now;
        if (rules.show == null) {
            rules.timeZone = zone.getId();
            begin(change, null);
        }
        Air.useChannels(change, channels);
    }

    /** Live calls go on in the new show. Returns the id of the one that ended. */
    public static String reset(Change change, @Nullable String name) {
        String ended = change.rules().currentShow().id();
        Show show = begin(change, name);
        int highestSerial = 0;
        for (Call call : change.all(Group.LIVE)) {
            highestSerial = Math.max(highestSerial, call.card.serial);
            if (call.airedFrom != null && call.role != Line.Role.PHONE_HOST) {
                Endings.log(change, call);
            }
            call.airedFrom = call.state == LineState.ON_AIR ? change.now() : null;
            call.airedUntil = null;
            call.showId = call.showId == null ? null : show.id();
        }
        change.tally().lastSerial = highestSerial;
        change.emit(new QueueEvent.ShowEnded(ended, change.now()));
        return ended;
    }

    public static Show rename(Change change, String name) {
        Show old = change.rules().currentShow();
        Show show = new Show(old.id(), name, old.startedAt());
        change.editRules().show = show;
        return show;
    }

    public static void followSchedule(Change change) {
        Rules rules = change.rules();
        if (!rules.schedule.enabled()) {
            return;
        }
        Schedule.Answer due = rules.schedule.at(change.now().atZone(ZoneId.of(rules.timeZone)));
        if (!due.equals(rules.scheduled)) {
            change.editRules().scheduled = due;
            rules.mode = due.mode();
            rules.agentId = due.agentId();
            change.emit(new StudioEvent.Changed("/api/lines"));
        }
    }

    private static Show begin(Change change, @Nullable String name) {
        String day = DAY.format(change.now().atZone(ZoneId.of(change.rules().timeZone)));
        Show show = new Show(UUID.randomUUID().toString(), name == null ? "Show of " + day : name, change.now());
        change.editRules().show = show;
        return show;
    }
}

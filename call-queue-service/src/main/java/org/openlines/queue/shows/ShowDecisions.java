package org.openlines.queue.shows;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.lifecycle.EndingDecisions;

/** Beginning, renaming and ending the current show. */
public final class ShowDecisions {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm", Locale.ENGLISH);

    private ShowDecisions() {}

    /** At every start: a new studio gets a show, and a setting that has changed since the last start applies. */
    public static void open(BoardChange change, LineRules.Configured now, List<Integer> channels, ZoneId zone) {
        LineRules rules = change.editRules();
        LineRules.Configured before = rules.configured;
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
        AirDecisions.useChannels(change, channels);
    }

    /** Live calls go on in the new show. Returns the id of the one that ended. */
    public static String reset(BoardChange change, @Nullable String name) {
        String ended = change.rules().currentShow().id();
        Show show = begin(change, name);
        int highestSerial = 0;
        for (Call call : change.all(CallGroup.LIVE)) {
            highestSerial = Math.max(highestSerial, call.card().serial());
            if (call.airTime().from() != null && !call.identity().isPhoneHost()) {
                EndingDecisions.log(change, call);
            }
            call.airTime().reset();
            if (call.onAir()) {
                call.airTime().start(change.now());
            }
            if (call.showId() != null) {
                call.assignToShow(show.id());
            }
        }
        change.counters().restartSerialsAfter(highestSerial);
        change.emit(new QueueEvent.ShowEnded(ended, change.now()));
        return ended;
    }

    public static Show rename(BoardChange change, String name) {
        Show old = change.rules().currentShow();
        Show show = new Show(old.id(), name, old.startedAt());
        change.editRules().show = show;
        return show;
    }

    private static Show begin(BoardChange change, @Nullable String name) {
        String day = DAY.format(change.now().atZone(ZoneId.of(change.rules().timeZone)));
        Show show = new Show(UUID.randomUUID().toString(), name == null ? "Show of " + day : name, change.now());
        change.editRules().show = show;
        return show;
    }
}

package org.openlines.queue.cards;

import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;

/**
 * A name that a person at the console has changed. It reaches that call, its caller under People, and their other calls
 * that had the same name or none. A call under another name may be somebody else on the same phone, and stays.
 */
public final class RenameDecisions {
    private RenameDecisions() {}

    /** Changes the calls on the board now. The call log and People follow through the outbox. */
    public static void apply(BoardChange change, DatabaseEntry.Renamed rename) {
        change.edit(change.peekAtEveryCall().filter(each -> reaches(rename, each)))
                .forEach(call -> call.card().rename(rename.after()));
        change.write(rename);
    }

    private static boolean reaches(DatabaseEntry.Renamed rename, Call call) {
        if (call.state() instanceof CallState.Gone) {
            return false;
        }
        String number = call.identity().number();
        String name = call.card().name();
        boolean theirs = number != null
                && number.equals(rename.number())
                && !call.identity().isPhoneHost();
        boolean sameName = name == null || name.equals(rename.before());
        return call.sid().equals(rename.callSid())
                || (theirs && (sameName || (rename.callSid() == null && call.live())));
    }
}

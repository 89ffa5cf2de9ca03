package org.openlines.queue.flow;

import org.openlines.contracts.Line;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Entry;

/**
 * A name that a person at the console has changed. It reaches that call, its caller under People, and their other calls
 * that had the same name or none. A call under another name may be somebody else on the same phone, and stays.
 */
public final class Renames {
    private Renames() {}

    /** Changes the calls on the board now, and has the call log and People follow in order with all else. */
    public static void apply(Change change, Entry.Renamed rename) {
        for (Call call : change.take(change.peekAtEveryCall().filter(each -> reaches(rename, each)))) {
            call.card.name = rename.after();
            call.card.typed.add("name");
        }
        change.write(rename);
    }

    private static boolean reaches(Entry.Renamed rename, Call call) {
        if (call.kind == Call.Kind.GONE) {
            return false;
        }
        boolean theirs =
                call.number != null && call.number.equals(rename.number()) && call.role != Line.Role.PHONE_HOST;
        boolean sameName = call.card.name == null || call.card.name.equals(rename.before());
        return call.sid.equals(rename.callSid()) || (theirs && (sameName || (rename.callSid() == null && call.live())));
    }
}

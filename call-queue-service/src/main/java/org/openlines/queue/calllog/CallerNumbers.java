package org.openlines.queue.calllog;

import jakarta.inject.Singleton;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.Problem;

/** Finds a call's phone number, on the lines or else in the call log. */
@Singleton
public class CallerNumbers {
    private final BoardStore store;
    private final CallLog log;

    CallerNumbers(BoardStore store, CallLog log) {
        this.store = store;
        this.log = log;
    }

    public String of(String sid) {
        return store.read(board -> board.find(sid).map(call -> call.identity().number()))
                .or(() -> log.numberOf(sid))
                .orElseThrow(() -> Problem.conflict("That call's number is withheld or no longer kept."));
    }
}

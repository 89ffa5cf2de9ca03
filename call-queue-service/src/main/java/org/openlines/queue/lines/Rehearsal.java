package org.openlines.queue.lines;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Json;
import org.openlines.messaging.StateView;
import org.openlines.queue.board.Board;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Surroundings;
import org.openlines.queue.flow.Air;
import org.openlines.queue.flow.Arrivals;
import org.openlines.queue.flow.Flow;
import org.openlines.queue.flow.Shows;
import org.openlines.queue.flow.Streams;
import org.openlines.queue.people.People;
import org.openlines.queue.store.Desk;
import org.openlines.service.Rehearsals;

/** Runs a call through a board of its own. */
@Singleton
class Rehearsal {
    private static final String SID = "rehearsal";
    private static final String NUMBER = "+12025550100";

    void start(@Observes StartupEvent start, Desk desk, People people, StateView state) {
        Surroundings surroundings = desk.decide(Change::surroundings);
        // The first call must not wait for classes to load.
        call(surroundings);
        Rehearsals.start(state, () -> {
            call(surroundings);
            people.withPhone(NUMBER);
        });
    }

    private static void call(Surroundings surroundings) {
        Change change = new Change(new Board(), Instant.now(), surroundings);
        Shows.open(change, new Rules.Configured(100, 0, true), List.of(3), ZoneId.systemDefault());
        Calls.Admission admission =
                Arrivals.arrive(change, new Calls.Arrival(SID, "twilio", NUMBER, "", false, null, null));
        if (admission.streamToken() != null) {
            Json.text(Streams.connect(change, SID, admission.streamToken()));
            Air.take(change, SID);
            Air.hangUp(change, SID);
        }
        Flow.settle(change);
        change.finish().messages().stream()
                .filter(item -> !item.startsWith(Change.REMOVAL))
                .forEach(item -> Envelope.decode(item.getBytes(StandardCharsets.UTF_8)));
    }
}

package org.openlines.queue.startup;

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
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.arrivals.ArrivalDecisions;
import org.openlines.queue.arrivals.StreamDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.BoardLookups;
import org.openlines.queue.board.CallBoard;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.people.PeopleTable;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.JitWarmUp;

/** JIT warm-up: runs a call through a board of its own, so that the first real calls are answered quickly. */
@Singleton
class QueueWarmUp {
    private static final String SID = "warm-up";
    private static final String NUMBER = "+12025550100";

    void start(@Observes StartupEvent start, BoardStore store, PeopleTable people, StateView state) {
        BoardLookups lookups = store.decide(BoardChange::lookups);
        // The first call must not wait for classes to load.
        call(lookups);
        JitWarmUp.start(state, () -> {
            call(lookups);
            people.withPhone(NUMBER);
        });
    }

    private static void call(BoardLookups lookups) {
        BoardChange change = new BoardChange(new CallBoard(), Instant.now(), lookups);
        ShowDecisions.open(change, new LineRules.Configured(100, 0, true), List.of(3), ZoneId.systemDefault());
        Call call = ArrivalDecisions.arrive(change, new Calls.Arrival(SID, "twilio", NUMBER, "", false, null, null));
        Calls.Admission admission = StreamDecisions.admission(change, call);
        if (admission.streamToken() != null) {
            Json.text(StreamDecisions.connect(change, SID, admission.streamToken()));
            AirDecisions.take(change, SID);
            AirDecisions.hangUp(change, SID);
        }
        DecisionDispatcher.settle(change);
        change.finish().messages().stream()
                .filter(item -> !item.startsWith(BoardChange.REMOVAL))
                .forEach(item -> Envelope.decode(item.getBytes(StandardCharsets.UTF_8)));
    }
}

package org.openlines.queue.outbound;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.people.CallerLookup;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.QueueThreads;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the gateway dial the calls that decisions put on the board, each once, and records how it went. */
@Startup
@Singleton
public class GatewayDialler {
    private static final Logger LOG = LoggerFactory.getLogger(GatewayDialler.class);

    private final BoardStore store;
    private final TelephonyApi gateway;
    private final CallerLookup lookup;

    GatewayDialler(BoardStore store, TelephonyApi gateway, CallerLookup lookup) {
        this.store = store;
        this.gateway = gateway;
        this.lookup = lookup;
        ExecutorService background = QueueThreads.bounded("dialler", 8, 1_000);
        store.listen((result, dials) -> dials.forEach(dial -> background.execute(() -> {
            try {
                ring(dial, null, false);
            } catch (Problem | Unavailable e) {
                LOG.warn("A call could not be placed: {}", e instanceof Problem p ? p.status() : e.getMessage());
            }
        })));
    }

    /** @param decision puts the call on the board, or throws the reason why it may not be made */
    public Line place(Function<BoardChange, Call> decision, @Nullable String from, boolean detectMachine) {
        BoardStore.Dial dial = store.decide(change -> BoardStore.Dial.of(decision.apply(change)));
        Line line = ring(dial, from, detectMachine);
        return lookup.recognise(line.callSid(), dial.to())
                .map(known -> store.decide(change -> {
                    change.findLive(line.callSid())
                            .ifPresent(call -> call.card().recognise(known));
                    return change.find(line.callSid()).map(change::line).orElse(line);
                }))
                .orElse(line);
    }

    private Line ring(BoardStore.Dial dial, @Nullable String from, boolean detectMachine) {
        Calls.Dialled dialled;
        try {
            dialled = gateway.dial(new Calls.Dial(dial.to(), from, detectMachine));
        } catch (Problem | Unavailable e) {
            boolean surelyNotMade =
                    e instanceof Problem refusal ? refusal.status() < 500 : e.getCause() instanceof Problem;
            store.act(change -> DialDecisions.failed(change, dial.id(), surelyNotMade));
            throw e;
        }
        return store.decide(change -> DialDecisions.dialled(change, dial.id(), dialled));
    }
}

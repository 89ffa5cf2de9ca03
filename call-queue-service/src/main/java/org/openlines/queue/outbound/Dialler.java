package org.openlines.queue.outbound;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.Service;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.flow.Arrivals;
import org.openlines.queue.flow.Outbound;
import org.openlines.queue.people.Recogniser;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Threads;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the gateway to ring what the desk has put on the board, once, and reports back how it went. */
@Startup
@Singleton
public class Dialler {
    public static final Duration CARRIER_WAIT = Duration.ofSeconds(25);
    private static final Logger LOG = LoggerFactory.getLogger(Dialler.class);

    private final Desk desk;
    private final Peers peers;
    private final Recogniser recogniser;

    Dialler(Desk desk, Peers peers, Recogniser recogniser) {
        this.desk = desk;
        this.peers = peers;
        this.recogniser = recogniser;
        ExecutorService background = Threads.bounded("dialler", 8, 1_000);
        desk.listen((result, dials) -> dials.forEach(dial -> background.execute(() -> {
            try {
                ring(dial, null, false);
            } catch (Problem | Unavailable e) {
                LOG.warn("A call could not be placed: {}", e instanceof Problem p ? p.status() : e.getMessage());
            }
        })));
    }

    /** @param decision puts the call on the board, or throws the reason why it may not be made */
    public Line place(Function<Change, Call> decision, @Nullable String from, boolean detectMachine) {
        Desk.Dial dial = desk.decide(change -> Desk.Dial.of(decision.apply(change)));
        Line line = ring(dial, from, detectMachine);
        return recogniser
                .recognise(line.callSid(), dial.to())
                .map(known -> desk.decide(change -> {
                    Arrivals.recognise(change, line.callSid(), known);
                    return change.find(line.callSid()).map(change::line).orElse(line);
                }))
                .orElse(line);
    }

    private Line ring(Desk.Dial dial, @Nullable String from, boolean detectMachine) {
        Calls.Dialled dialled;
        try {
            Calls.Dial request = new Calls.Dial(dial.to(), from, detectMachine);
            dialled = Peers.await(peers.send(
                    Service.TELEPHONY_GATEWAY, "POST", "/internal/dial", request, Calls.Dialled.class, CARRIER_WAIT));
        } catch (Problem | Unavailable e) {
            boolean surelyNotMade =
                    e instanceof Problem refusal ? refusal.status() < 500 : e.getCause() instanceof Problem;
            desk.act(change -> Outbound.failed(change, dial.id(), surelyNotMade));
            throw e;
        }
        return desk.decide(change -> Outbound.dialled(change, dial.id(), dialled));
    }
}

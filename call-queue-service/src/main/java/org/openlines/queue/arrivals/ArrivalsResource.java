package org.openlines.queue.arrivals;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.KnownCaller;
import org.openlines.queue.people.CallerLookup;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** What telephony-gateway asks about each call. */
@Path("/internal")
public class ArrivalsResource {
    private static final Duration DIAL_RACE = Duration.ofSeconds(2);

    private final BoardStore store;
    private final CallerLookup lookup;

    ArrivalsResource(BoardStore store, CallerLookup lookup) {
        this.store = store;
        this.lookup = lookup;
    }

    @POST
    @Path("calls")
    public Calls.Admission arrive(Calls.@Nullable Arrival body) {
        Calls.Arrival given = Fields.body(body);
        String sid = Fields.requireText("call_sid", given.callSid(), 200);
        if (!sid.matches("\\p{Graph}+")) {
            throw Problem.badRequest("call_sid holds a character that no carrier uses.");
        }
        Calls.Arrival arrival = new Calls.Arrival(
                sid,
                Fields.requireText("carrier", given.carrier(), 40),
                Objects.requireNonNullElse(TextLimits.fitted(given.from(), 200), "unknown"),
                given.to(),
                given.simulated(),
                TextLimits.fitted(given.name(), TextLimits.NAME),
                given.invitation() == null || given.invitation().isBlank() ? null : given.invitation(),
                given.receivedAt(),
                TextLimits.fitted(given.browserId(), TextLimits.NAME));
        Optional<KnownCaller> known = lookup.recognise(sid, arrival.from());
        // The answer is made after the settlement, so that its line already shows an agent that was free.
        return store.decide(
                change -> {
                    Call call = ArrivalDecisions.arrive(change, arrival);
                    known.filter(caller -> call.live()).ifPresent(call.card()::recognise);
                    return call;
                },
                StreamDecisions::admission);
    }

    /** A carrier can pick up before the answer to the dial has made the line, so this waits briefly for that. */
    @POST
    @Path("calls/{sid}/resume")
    public Calls.Admission resume(@RestPath String sid) throws InterruptedException {
        long deadline = System.nanoTime() + DIAL_RACE.toNanos();
        while (store.read(board -> board.find(sid).isEmpty() && board.size(CallGroup.DIALLING) > 0)
                && System.nanoTime() - deadline < 0) {
            Thread.sleep(25);
        }
        return store.decide(change -> StreamDecisions.resume(change, sid))
                .orElse(new Calls.Admission(null, null, null, List.of()));
    }

    @POST
    @Path("calls/{sid}/connect")
    public Calls.Connected connect(@RestPath String sid, Calls.@Nullable Connect body) {
        String token = Objects.requireNonNullElse(Fields.body(body).streamToken(), "");
        return store.decide(change -> StreamDecisions.connect(change, sid, token));
    }

    @POST
    @Path("streams")
    public void heartbeat(Calls.@Nullable Heartbeat body) {
        List<String> sids = Fields.require("call_sids", Fields.body(body).callSids());
        store.act(change -> StreamDecisions.renew(change, sids));
    }
}

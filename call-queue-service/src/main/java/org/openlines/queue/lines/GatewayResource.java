package org.openlines.queue.lines;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.queue.board.Group;
import org.openlines.queue.flow.Arrivals;
import org.openlines.queue.flow.Flow;
import org.openlines.queue.flow.Streams;
import org.openlines.queue.people.Recogniser;
import org.openlines.queue.store.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** What telephony-gateway asks about each call. */
@Path("/internal")
public class GatewayResource {
    private static final Duration DIAL_RACE = Duration.ofSeconds(2);

    private final Desk desk;
    private final Recogniser recogniser;

    GatewayResource(Desk desk, Recogniser recogniser) {
        this.desk = desk;
        this.recogniser = recogniser;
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
                Objects.requireNonNullElse(Texts.fitted(given.from(), 200), "unknown"),
                given.to(),
                given.simulated(),
                Texts.fitted(given.name(), Texts.NAME),
                given.invitation() == null || given.invitation().isBlank() ? null : given.invitation(),
                given.receivedAt(),
                Texts.fitted(given.browserId(), Texts.NAME));
        Optional<Arrivals.Known> known = recogniser.recognise(sid, arrival.from());
        return desk.decide(change -> {
            Arrivals.arrive(change, arrival);
            known.ifPresent(person -> Arrivals.recognise(change, sid, person));
            // The answer's line must already show an agent that is free.
            Flow.settle(change);
            return Arrivals.arrive(change, arrival);
        });
    }

    /** A carrier can pick up before the answer to the dial has made the line. */
    @POST
    @Path("calls/{sid}/resume")
    public Calls.Admission resume(@RestPath String sid) throws InterruptedException {
        long deadline = System.nanoTime() + DIAL_RACE.toNanos();
        while (desk.read(board -> board.find(sid).isEmpty() && board.size(Group.DIALLING) > 0)
                && System.nanoTime() - deadline < 0) {
            Thread.sleep(25);
        }
        return desk.decide(change -> Streams.resume(change, sid))
                .orElse(new Calls.Admission(null, null, null, List.of()));
    }

    @POST
    @Path("calls/{sid}/connect")
    public Calls.Connected connect(@RestPath String sid, Calls.@Nullable Connect body) {
        String token = Objects.requireNonNullElse(Fields.body(body).streamToken(), "");
        return desk.decide(change -> Streams.connect(change, sid, token));
    }

    @POST
    @Path("streams")
    public void heartbeat(Calls.@Nullable Heartbeat body) {
        List<String> sids = Fields.require("call_sids", Fields.body(body).callSids());
        desk.act(change -> Streams.renew(change, sids));
    }
}

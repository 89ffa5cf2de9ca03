package org.openlines.queue.outbound;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.Service;
import org.openlines.messaging.Outages;
import org.openlines.queue.board.Call;
import org.openlines.queue.flow.Agents;
import org.openlines.queue.flow.Outbound;
import org.openlines.queue.flow.Screening;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.people.NumberLists;
import org.openlines.queue.people.TextOptOuts;
import org.openlines.queue.shows.CallLog;
import org.openlines.queue.store.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

/** What the screener and the agents ask of the lines. */
@Path("/internal")
public class AgentRequestsResource {
    private static final int MAX_WARNINGS = 8;

    private final Desk desk;
    private final Dialler dialler;
    private final NumberLists lists;
    private final CallLog log;
    private final Peers peers;
    private final Jdbi jdbi;

    AgentRequestsResource(Desk desk, Dialler dialler, NumberLists lists, CallLog log, Peers peers, Jdbi jdbi) {
        this.jdbi = jdbi;
        this.desk = desk;
        this.dialler = dialler;
        this.lists = lists;
        this.log = log;
        this.peers = peers;
    }

    @POST
    @Path("calls/{sid}/card")
    public Line card(@RestPath String sid, LineRequests.@Nullable Screened body) {
        LineRequests.Screened given = Fields.body(body);
        LineRequests.Screened report = new LineRequests.Screened(
                Texts.fitted(given.name(), Texts.NAME),
                Texts.fitted(given.place(), Texts.NAME),
                Texts.fitted(given.topic(), Texts.TOPIC),
                Texts.fitted(given.pitch(), Texts.TOPIC),
                given.rank() == null ? null : Math.max(1, Math.min(5, given.rank())),
                given.warnings() == null
                        ? null
                        : given.warnings().stream()
                                .map(each -> Texts.fitted(each, Texts.NAME))
                                .filter(Objects::nonNull)
                                .limit(MAX_WARNINGS)
                                .toList(),
                given.done());
        return desk.decide(change -> {
            Call call = change.live(sid);
            Screening.report(change, call, report);
            return change.line(call);
        });
    }

    @POST
    @Path("outbound")
    public Line outbound(LineRequests.@Nullable Outbound body) {
        LineRequests.Outbound request = Fields.body(body);
        Fields.requireText("agent_id", request.agentId(), 200);
        String to = request.toCallSid() == null ? request.to() : numberOf(request.toCallSid());
        return dialler.place(
                change -> {
                    Call call = Outbound.forAgent(change, to, request);
                    call.card.name = Texts.fitted(request.name(), Texts.NAME);
                    return call;
                },
                request.from(),
                request.detectMachine());
    }

    @POST
    @Path("calls/{sid}/join")
    public Line join(@RestPath String sid, LineRequests.@Nullable Join body) {
        String other = Fields.requireText("other_call_sid", Fields.body(body).otherCallSid(), 200);
        return desk.decide(change -> Agents.join(change, sid, other));
    }

    @POST
    @Path("calls/{sid}/move")
    public Line move(@RestPath String sid, LineRequests.@Nullable Move body) {
        LineRequests.Move given = Fields.body(body);
        LineRequests.Move move = new LineRequests.Move(
                Fields.require("to", given.to()),
                Texts.fitted(given.name(), Texts.NAME),
                Texts.fitted(given.topic(), Texts.TOPIC));
        return desk.decide(change -> Agents.move(change, sid, move));
    }

    @POST
    @Path("calls/{sid}/do-not-call")
    public void doNotCall(@RestPath String sid) {
        lists.add(
                NumberLists.Kind.DO_NOT_CALL,
                List.of(new NumberLists.Addition(numberOf(sid), "Asked an agent to stop calling")));
    }

    @POST
    @Path("calls/{sid}/text")
    public void text(@RestPath String sid, LineRequests.@Nullable TextBack body) {
        Calls.Text text = new Calls.Text(
                numberOf(sid), Fields.requireText("body", Fields.body(body).body(), 1_600));
        if (lists.has(NumberLists.Kind.DO_NOT_CALL, text.to())) {
            throw Problem.conflict("That number is on the do-not-call list.");
        }
        if (hasOptedOut(text.to())) {
            throw Problem.conflict("That number has opted out of texts.");
        }
        Peers.await(peers.send(
                Service.TELEPHONY_GATEWAY, "POST", "/internal/texts", text, byte[].class, Dialler.CARRIER_WAIT));
    }

    /** While PostgreSQL is down, the gateway's own copy of the list decides. */
    private boolean hasOptedOut(String number) {
        try {
            return jdbi.withHandle(handle -> TextOptOuts.has(handle, number));
        } catch (RuntimeException e) {
            if (Outages.caused(e)) {
                return false;
            }
            throw e;
        }
    }

    private String numberOf(String sid) {
        return desk.read(board -> board.find(sid).map(call -> call.number))
                .or(() -> log.numberOf(sid))
                .orElseThrow(() -> Problem.conflict("That call's number is withheld or no longer kept."));
    }
}

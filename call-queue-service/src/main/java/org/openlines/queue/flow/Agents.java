package org.openlines.queue.flow;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Tally;
import org.openlines.service.Problem;

/** Calls with agents. A lease is a mark on the call itself, so it cannot outlive the call or be counted twice. */
public final class Agents {
    /** An agent that has not spoken by then is taken to be down. */
    static final Duration FIRST_WORD_WAIT = Duration.ofSeconds(30);

    /** A caller whom an agent could not help is not rung straight back to meet the same fault. */
    private static final Duration CALLBACK_DELAY = Duration.ofMinutes(10);

    private static final Set<String> CARRIERS_THAT_SPEAK = Set.of("twilio", "simulator");

    private Agents() {}

    /** Gives free capacity to those who wait, in order. Returns how many got an agent. */
    public static int fill(Change change) {
        int room = Math.max(0, change.rules().maxConcurrency - change.size(Group.LEASED));
        List<Call> first = change.take(change.peek(Group.FOR_AGENT).limit(room));
        for (Call call : first) {
            String agentId = Objects.requireNonNull(call.agentId);
            call.leased = true;
            call.textOnly = carrierSpeaks(change, call, agentId);
            call.hostedElsewhere = address(change, agentId).isPresent();
            call.timers.remove(Call.Timer.PLACE);
            if (call.direction == Line.Direction.INBOUND || call.streamId != null) {
                change.enter(call, LineState.WITH_AGENT);
                if (call.greeted) {
                    begin(change, call);
                }
            }
        }
        return first.size();
    }

    public static Line move(Change change, String sid, LineRequests.Move move) {
        Call call = move.to() == LineRequests.Destination.HANG_UP ? change.live(sid) : withAgent(change, sid);
        Screening.suggest(call.card, move.name(), move.topic());
        switch (move.to()) {
            case SHOW_QUEUE -> toShow(change, call);
            case VOICEMAIL -> giveUp(change, call);
            case CALLBACK -> {
                if (!Callbacks.possible(change, call)) {
                    throw Problem.conflict("This caller's number cannot be called back.");
                }
                Callbacks.promise(change, call, CALLBACK_DELAY);
            }
            case MUSIC_ON -> call.music = true;
            case MUSIC_OFF -> call.music = false;
            case HANG_UP -> {
                if (call.agentId == null) {
                    throw Problem.conflict("That call is no longer with an agent.");
                }
                Endings.end(change, call, "hung_up_by_agent");
            }
        }
        return change.line(call);
    }

    public static Line join(Change change, String sid, String otherSid) {
        if (sid.equals(otherSid)) {
            throw Problem.badRequest("A call cannot be joined to itself.");
        }
        List<Call> both = List.of(withAgent(change, sid), withAgent(change, otherSid));
        both.forEach(call -> call.dialledFor = null);
        for (Call call : both) {
            takeFromAgent(change, call);
            change.enter(call, LineState.TALKBACK);
            call.partner = call.sid.equals(sid) ? otherSid : sid;
        }
        return change.line(both.get(0));
    }

    static Call withAgent(Change change, String sid) {
        Call call = change.live(sid);
        if (call.state != LineState.WITH_AGENT) {
            throw Problem.conflict("That call is not with an agent.");
        }
        return call;
    }

    static boolean carrierSpeaks(Change change, Call call, String agentId) {
        return CARRIERS_THAT_SPEAK.contains(call.carrier)
                && change.surroundings()
                        .agent(agentId)
                        .filter(agent -> agent.address() == null && agent.speech() != AgentState.Speech.STUDIO)
                        .isPresent();
    }

    /** The caller has been greeted and has a lease. */
    static void begin(Change change, Call call) {
        Optional<String> address = address(change, Objects.requireNonNull(call.agentId));
        if (address.isEmpty()) {
            change.set(call, Call.Timer.QUIET, FIRST_WORD_WAIT);
            return;
        }
        String to;
        try {
            to = Outbound.address(change, address.get());
        } catch (Problem unusable) {
            change.tellHost(Severity.ERROR, "The agent's address cannot be rung. " + unusable.getMessage());
            giveUp(change, call);
            return;
        }
        Call far = change.add("dial-" + UUID.randomUUID());
        Outbound.begin(change, far, to, null);
        far.number = null;
        far.role = Line.Role.TRANSFER;
        far.card.name = "Agent";
        far.dialledFor = call.sid;
        far.briefedOn = call.sid;
        change.dial(far);
    }

    /** A call that the studio placed for an agent has been picked up. */
    static void answered(Change change, Call call) {
        Optional<Call> caller = change.findLive(call.dialledFor);
        if (call.agentId == null && caller.isPresent()) {
            change.enter(call, LineState.TALKBACK);
            call.dialledFor = null;
            call.partner = caller.get().sid;
            caller.get().partner = call.sid;
        } else {
            change.enter(call, LineState.WITH_AGENT);
        }
    }

    static void giveUp(Change change, Call call) {
        call.callbackDelay = CALLBACK_DELAY;
        Voicemails.send(change, call, Script.CANNOT_TAKE);
    }

    static void releaseLease(Change change, Call call) {
        if (call.leased && call.state == LineState.WITH_AGENT) {
            Tally.note(change.tally().agentSeconds, Duration.between(call.stateSince, change.now()));
        }
        call.leased = false;
    }

    static void takeFromAgent(Change change, Call call) {
        releaseLease(change, call);
        call.agentId = null;
        call.textOnly = false;
        call.music = false;
        call.hostedElsewhere = false;
        cancelErrands(change, call);
    }

    static void ended(Change change, Call call) {
        cancelErrands(change, call);
        if (call.agentId == null) {
            change.findLive(call.dialledFor)
                    .filter(caller -> caller.hostedElsewhere)
                    .ifPresent(caller -> {
                        change.tellHost(Severity.WARNING, "The agent that is hosted elsewhere did not answer.");
                        giveUp(change, caller);
                    });
        }
    }

    private static void cancelErrands(Change change, Call call) {
        for (Call errand : change.take(change.peek(Group.ERRANDS).filter(each -> call.sid.equals(each.dialledFor)))) {
            errand.dialledFor = null;
            if (errand.kind == Call.Kind.DIALLING) {
                change.remove(errand);
            } else {
                Endings.end(change, errand, "canceled");
            }
        }
    }

    private static void toShow(Change change, Call call) {
        if (change.size(Group.WAITING) >= change.rules().maxQueueSize) {
            throw Problem.conflict("The show's queue is full.");
        }
        takeFromAgent(change, call);
        call.role = Line.Role.CALLER;
        call.dialledFor = null;
        call.order = (double) ++change.tally().lastOrder;
        call.showId = change.rules().currentShow().id();
        call.waitsAs = null;
        call.hold = call.card.topic == null ? Line.Hold.UNSCREENED : Line.Hold.SCREENED;
        Holding.hold(change, call);
        Notices.giveAirNotice(change, call);
    }

    private static Optional<String> address(Change change, String agentId) {
        return change.surroundings().agent(agentId).map(AgentState.AgentListed::address);
    }
}

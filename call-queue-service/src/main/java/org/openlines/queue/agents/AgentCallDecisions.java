package org.openlines.queue.agents;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.callbacks.CallbackDecisions;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.outbound.DialDecisions;
import org.openlines.queue.outbound.DialPolicy;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.queue.voicemail.VoicemailDecisions;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Problem;

/** Calls with AI agents: who gets one, and what an agent may do with its call. */
public final class AgentCallDecisions {
    /** An agent that has not spoken by then is taken to be down. */
    private static final Duration FIRST_WORD_WAIT = Duration.ofSeconds(30);

    /** A caller whom an agent could not help is not called straight back, to meet the same fault. */
    private static final Duration CALLBACK_DELAY = Duration.ofMinutes(10);

    private AgentCallDecisions() {}

    /** Gives free capacity to those who wait, in order. Returns how many got an agent. */
    public static int fill(BoardChange change) {
        int room = Math.max(0, change.rules().maxConcurrency - change.size(CallGroup.LEASED));
        List<Call> first = change.edit(change.peek(CallGroup.FOR_AGENT).limit(room));
        for (Call call : first) {
            call.agent().takeLease(hostedAddress(change, call).isPresent());
            call.agent().useCarrierSpeech(change.lookups().carrierSpeaksFor(call));
            call.timers().cancel(CallTimer.PLACE);
            if (!call.identity().isOutbound() || call.stream().everConnected()) {
                change.enter(call, new CallState.WithAgent());
                if (call.greeting().over()) {
                    begin(change, call);
                }
            }
        }
        return first.size();
    }

    /** The caller has been greeted and has a lease. */
    public static void begin(BoardChange change, Call call) {
        Optional<String> address = hostedAddress(change, call);
        if (address.isEmpty()) {
            change.set(call, CallTimer.QUIET, FIRST_WORD_WAIT);
            return;
        }
        String to;
        try {
            to = DialPolicy.address(change, address.get());
        } catch (Problem unusable) {
            change.tellHost(Severity.ERROR, "The agent's address cannot be rung. " + unusable.getMessage());
            giveUp(change, call);
            return;
        }
        Call agentLeg = DialDecisions.dialHostedAgent(change, to);
        agentLeg.identity().takeRole(Line.Role.TRANSFER);
        agentLeg.card().label("Agent");
        agentLeg.dial().onBehalfOf(call.sid());
        change.dial(agentLeg);
    }

    /** Returns the call to dial. One that is for a transfer runs under its caller's lease. */
    public static Call dial(BoardChange change, @Nullable String to, LineRequests.Outbound request) {
        String forSid = request.forCallSid();
        if (forSid != null) {
            withAgent(change, forSid);
        } else if (change.size(CallGroup.LEASED) >= change.rules().maxConcurrency) {
            throw new Problem(
                    429,
                    "All " + change.rules().maxConcurrency
                            + " agent lines are in use. Try again when a call has ended.");
        }
        Call call = DialDecisions.dial(change, DialPolicy.address(change, to), null);
        call.agent().assignJob(request.agentId(), request.jobId());
        call.card().suggestName(TextLimits.fitted(request.name(), TextLimits.NAME));
        if (forSid == null) {
            call.agent().takeLease(false);
        } else {
            call.identity().takeRole(Line.Role.TRANSFER);
            call.dial().onBehalfOf(forSid);
        }
        return call;
    }

    /** A call that the studio placed for an agent, or to one that is hosted elsewhere, has been picked up. */
    public static void answered(BoardChange change, Call call) {
        Optional<Call> caller = change.findLive(call.dial().forCaller());
        if (!call.agent().assigned() && caller.isPresent()) {
            change.enter(call, new CallState.Talkback(null));
            call.dial().detach();
            call.bridgeWith(caller.get());
        } else {
            change.enter(call, new CallState.WithAgent());
        }
    }

    public static Line move(BoardChange change, String sid, LineRequests.Move move) {
        Call call = move.to() == LineRequests.Destination.HANG_UP ? change.live(sid) : withAgent(change, sid);
        call.card().suggestName(move.name());
        call.card().suggestTopic(move.topic());
        switch (move.to()) {
            case SHOW_QUEUE -> moveToShow(change, call);
            case VOICEMAIL -> giveUp(change, call);
            case CALLBACK -> {
                if (!CallbackDecisions.possible(change, call)) {
                    throw Problem.conflict("This caller's number cannot be called back.");
                }
                CallbackDecisions.promise(change, call, CALLBACK_DELAY);
            }
            case MUSIC_ON -> call.agent().playMusic(true);
            case MUSIC_OFF -> call.agent().playMusic(false);
            case HANG_UP -> {
                if (!call.agent().assigned()) {
                    throw Problem.conflict("That call is no longer with an agent.");
                }
                EndingDecisions.end(change, call, "hung_up_by_agent");
            }
        }
        return change.line(call);
    }

    /** Completes a transfer: the two calls are bridged, and leave their agents. */
    public static Line join(BoardChange change, String sid, String otherSid) {
        if (sid.equals(otherSid)) {
            throw Problem.badRequest("A call cannot be joined to itself.");
        }
        Call call = withAgent(change, sid);
        Call other = withAgent(change, otherSid);
        call.dial().detach();
        other.dial().detach();
        for (Call each : List.of(call, other)) {
            CallTransitions.takeFromAgent(change, each);
            change.enter(each, new CallState.Talkback(null));
        }
        call.bridgeWith(other);
        return change.line(call);
    }

    public static void neverSpoke(BoardChange change, Call call) {
        change.tellHost(Severity.WARNING, "The agent did not answer a caller, who was offered voicemail.");
        giveUp(change, call);
    }

    public static void hostedAgentUnanswered(BoardChange change, Call caller) {
        change.tellHost(Severity.WARNING, "The agent that is hosted elsewhere did not answer.");
        giveUp(change, caller);
    }

    private static void giveUp(BoardChange change, Call call) {
        call.fallback().delayCallback(CALLBACK_DELAY);
        VoicemailDecisions.send(change, call, CallerPrompts.CANNOT_TAKE);
    }

    private static void moveToShow(BoardChange change, Call call) {
        if (change.size(CallGroup.WAITING) >= change.rules().maxQueueSize) {
            throw Problem.conflict("The show's queue is full.");
        }
        CallTransitions.takeFromAgent(change, call);
        call.identity().takeRole(Line.Role.CALLER);
        call.dial().detach();
        call.assignToShow(change.rules().currentShow().id());
        call.place()
                .requeue(
                        change.counters().nextOrder(),
                        call.card().topic() == null ? Line.Hold.UNSCREENED : Line.Hold.SCREENED);
        CallTransitions.returnToHold(change, call);
        ConsentNotices.giveAirNotice(change, call);
    }

    private static Call withAgent(BoardChange change, String sid) {
        Call call = change.live(sid);
        if (!(call.state() instanceof CallState.WithAgent)) {
            throw Problem.conflict("That call is not with an agent.");
        }
        return call;
    }

    /** Empty unless the call's agent is hosted elsewhere. */
    private static Optional<String> hostedAddress(BoardChange change, Call call) {
        return change.lookups().agent(Objects.requireNonNull(call.agent().id())).map(AgentState.AgentListed::address);
    }
}

package org.openlines.queue.arrivals;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.agents.AgentCallDecisions;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.StreamConnection;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.phonehosts.PhoneHostDecisions;
import org.openlines.security.Secrets;
import org.openlines.service.Problem;

/** A call's media stream: its single-use token, its lease, and its loss. */
public final class StreamDecisions {
    private static final Duration LEASE = Duration.ofSeconds(30);

    /** Short, so that a caller who has gone soon leaves the lines. A stream that comes back later revives its call. */
    private static final Duration RECONNECT_WAIT = Duration.ofSeconds(5);

    private static final Duration RENEW_BELOW = Duration.ofSeconds(21);

    private StreamDecisions() {}

    /** The answer to a webhook: a token for a live call, and otherwise the words of its refusal, if any. */
    public static Calls.Admission admission(BoardChange change, Call call) {
        if (call.live()) {
            return new Calls.Admission(
                    call.stream().token(),
                    null,
                    change.line(call),
                    call.greeting().owed());
        }
        return new Calls.Admission(
                null, call.state() instanceof CallState.Gone gone ? gone.refusal() : null, null, List.of());
    }

    /** Empty for a call that is not known. */
    public static Optional<Calls.Admission> resume(BoardChange change, String sid) {
        return change.find(sid).map(call -> {
            if (call.state() instanceof CallState.Ended ended && ended.reason().equals(Line.STREAM_LOST)) {
                revive(change, call, ended.from());
            }
            if (call.live()) {
                if (call.stream().tokenUsed()) {
                    call.stream().issueToken(Secrets.randomToken(StreamConnection.TOKEN_BYTES));
                }
                change.set(call, CallTimer.STREAM, call.stream().connected() ? LEASE : StreamConnection.FIRST_WAIT);
            }
            return admission(change, call);
        });
    }

    public static Calls.Connected connect(BoardChange change, String sid, String token) {
        Call call = change.findLive(sid)
                .filter(found -> !found.stream().tokenUsed()
                        && Secrets.matches(found.stream().token(), token))
                .orElseThrow(() -> Problem.forbidden("The stream's token is wrong or used up, or the call is over."));
        String streamId = UUID.randomUUID().toString();
        call.stream().connect(streamId);
        change.set(call, CallTimer.STREAM, LEASE);
        if (call.state() instanceof CallState.Ringing) {
            answered(change, call);
        }
        if (!call.greeting().heard()) {
            change.set(call, CallTimer.NOTICE, ConsentNotices.REPORT_WAIT);
        }
        return new Calls.Connected(change.line(call), streamId, call.greeting().owed());
    }

    /** A gateway's heartbeat. Leases with much time left stay as they are, which saves writes. */
    public static void renew(BoardChange change, List<String> sids) {
        Instant soon = change.now().plus(RENEW_BELOW);
        Stream<Call> expiring = sids.stream()
                .flatMap(sid -> change.peek(sid).stream())
                .filter(call -> call.live() && call.stream().connected())
                .filter(call -> Objects.requireNonNullElse(call.timers().dueAt(CallTimer.STREAM), Instant.MIN)
                        .isBefore(soon));
        change.edit(expiring).forEach(call -> change.set(call, CallTimer.STREAM, LEASE));
    }

    public static void lost(BoardChange change, Call call, String streamId) {
        StreamConnection stream = call.stream();
        if (stream.connectedBy(streamId)) {
            stream.disconnect();
            // An unused token means that the carrier has already asked for the next stream.
            change.set(call, CallTimer.STREAM, stream.tokenUsed() ? RECONNECT_WAIT : StreamConnection.FIRST_WAIT);
        }
    }

    public static void expired(BoardChange change, Call call) {
        boolean unanswered = call.identity().isOutbound() && !call.stream().everConnected();
        EndingDecisions.callerLeft(change, call, unanswered ? "no-answer" : Line.STREAM_LOST);
    }

    /** A call whose stream came back late takes its old place, in the queue or on air. */
    private static void revive(BoardChange change, Call call, LineState endedIn) {
        if (call.inDialogue() || !call.identity().isCallerOrGuest()) {
            return;
        }
        call.timers().cancelAll();
        CallTransitions.returnToHold(change, call);
        if (endedIn == LineState.ON_AIR && AirDecisions.hasRoom(change, 1)) {
            AirDecisions.put(change, call);
        }
    }

    private static void answered(BoardChange change, Call call) {
        if (call.agent().leased() || call.dial().forCaller() != null) {
            AgentCallDecisions.answered(change, call);
        } else {
            change.enter(call, new CallState.Holding());
            PhoneHostDecisions.awaitPin(change, call);
        }
    }
}

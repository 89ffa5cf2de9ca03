package org.openlines.queue.flow;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.service.Problem;

/** A call's media stream: its single-use token, its lease, and its loss. */
public final class Streams {
    /** Long enough for the carrier to speak the greeting itself first, as it does while tts-service is down. */
    public static final Duration FIRST_WAIT = Duration.ofSeconds(20);

    public static final Duration LEASE = Duration.ofSeconds(30);

    /** Short, so that no ghost stays. A call that comes back later than this is revived. */
    public static final Duration RECONNECT_WAIT = Duration.ofSeconds(5);

    private static final Duration RENEW_BELOW = Duration.ofSeconds(21);

    private Streams() {}

    static Calls.Admission admission(Change change, Call call) {
        return call.live()
                ? new Calls.Admission(call.token, null, change.line(call), owed(call))
                : new Calls.Admission(null, call.refusal, null, List.of());
    }

    /** Empty for a call that is not known. */
    public static Optional<Calls.Admission> resume(Change change, String sid) {
        return change.find(sid).map(call -> {
            if (call.kind == Call.Kind.LIVE && Line.STREAM_LOST.equals(call.endReason)) {
                Endings.revive(change, call);
            }
            if (call.live()) {
                if (call.tokenUsed) {
                    call.token = Secrets.token();
                    call.tokenUsed = false;
                }
                change.set(call, Call.Timer.STREAM, call.connected ? LEASE : FIRST_WAIT);
            }
            return admission(change, call);
        });
    }

    public static Calls.Connected connect(Change change, String sid, String token) {
        Call call = change.findLive(sid)
                .filter(found -> !found.tokenUsed && Secrets.same(found.token, token))
                .orElseThrow(() -> Problem.forbidden("The stream's token is wrong or used up, or the call is over."));
        String streamId = UUID.randomUUID().toString();
        call.tokenUsed = true;
        call.streamId = streamId;
        call.connected = true;
        change.set(call, Call.Timer.STREAM, LEASE);
        if (call.state == LineState.RINGING) {
            answered(change, call);
        }
        if (!call.told) {
            change.set(call, Call.Timer.NOTICE, Notices.REPORT_WAIT);
        }
        return new Calls.Connected(change.line(call), streamId, owed(call));
    }

    public static void renew(Change change, List<String> sids) {
        Instant soon = change.now().plus(RENEW_BELOW);
        change.take(sids.stream()
                        .flatMap(sid -> change.peek(sid).stream())
                        .filter(call -> call.live() && call.connected)
                        .filter(call -> call.timers
                                .getOrDefault(Call.Timer.STREAM, Instant.MIN)
                                .isBefore(soon)))
                .forEach(call -> change.set(call, Call.Timer.STREAM, LEASE));
    }

    static void lost(Change change, Call call, String streamId) {
        if (call.connected && streamId.equals(call.streamId)) {
            call.connected = false;
            // A token that is out means that the carrier has already asked for the next stream.
            change.set(call, Call.Timer.STREAM, call.tokenUsed ? RECONNECT_WAIT : FIRST_WAIT);
        }
    }

    static void expired(Change change, Call call) {
        boolean unanswered = call.direction == Line.Direction.OUTBOUND && call.streamId == null;
        Endings.left(change, call, unanswered ? "no-answer" : Line.STREAM_LOST);
    }

    private static void answered(Change change, Call call) {
        if (call.leased || call.dialledFor != null) {
            Agents.answered(change, call);
        } else {
            change.enter(call, LineState.HOLDING);
            if (call.step == Call.Step.PIN) {
                change.set(call, Call.Timer.LIMIT, PhoneHosts.PIN_WAIT);
            }
        }
    }

    private static List<String> owed(Call call) {
        return call.told ? List.of() : call.greeting;
    }
}

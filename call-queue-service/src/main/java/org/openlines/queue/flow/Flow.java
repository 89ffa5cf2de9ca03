package org.openlines.queue.flow;

import java.time.Instant;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.contracts.Turn;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Group;

/** Where events and the passing of time meet the decisions. An event may come twice or late, and then does no harm. */
public final class Flow {
    /** Keeps one change short, so that a host's click never waits behind a long queue's announcements. */
    private static final int TIMERS_PER_TICK = 50;

    private Flow() {}

    /** Runs after every decision: whatever has become free goes to whoever is first. */
    public static void settle(Change change) {
        Agents.fill(change);
        PhoneHosts.pair(change);
        Screening.fill(change);
        Holding.fillWaitingRoom(change);
        Air.fillChannels(change);
        Holding.tellWhoIsNext(change);
    }

    public static void on(Change change, CallEvent event, Instant at) {
        if (event instanceof CallEvent.CallEnded ended) {
            Endings.endedAtCarrier(change, ended.callSid(), ended.reason());
            return;
        }
        change.findLive(event.callSid()).ifPresent(call -> {
            if (event instanceof CallEvent.StreamLost lost) {
                Streams.lost(change, call, lost.streamId());
            } else if (event instanceof CallEvent.CallProgressed progress && progress.answeredBy() != null) {
                call.answeredBy = progress.answeredBy();
            } else if (event instanceof CallEvent.KeyPressed key && at.isAfter(call.lastKeyAt)) {
                call.lastKeyAt = at;
                pressed(change, call, key.digit());
            } else if (event instanceof CallEvent.Announced announced) {
                announced(change, call, announced);
            }
        });
    }

    /** An off-air turn, which can come just after its call has ended. */
    public static void on(Change change, Turn turn) {
        boolean caller = turn.role().startsWith(Turn.realCaller(""));
        if (!caller) {
            aiSpoke(change, turn.leg());
            return;
        }
        change.find(turn.leg()).ifPresent(call -> {
            if (call.voicemailFrom != null
                    && turn.end().isAfter(call.voicemailFrom)
                    && !Boolean.FALSE.equals(turn.kept())) {
                change.write(new Entry.VoicemailWords(call.sid, turn.id(), turn.start(), turn.text()));
            } else if (call.listeningForConsent()) {
                Notices.said(change, call, turn.text());
            } else if (call.state == LineState.SCREENING) {
                Screening.spoke(change, call, false);
            }
        });
    }

    public static void aiSpoke(Change change, String sid) {
        change.findLive(sid).ifPresent(call -> {
            if (call.state == LineState.SCREENING) {
                Screening.spoke(change, call, true);
            } else if (call.state == LineState.WITH_AGENT) {
                call.timers.remove(Call.Timer.QUIET);
            }
        });
    }

    /** @param inTouch false just after an outage, when heartbeats and events have yet to catch up: no timer runs out */
    public static void tick(Change change, boolean inTouch) {
        Shows.followSchedule(change);
        if (!inTouch) {
            return;
        }
        Predicate<Instant> passed = time -> !time.isAfter(change.now());
        Stream<Call> due = change.peek(Group.DUE)
                .limit(TIMERS_PER_TICK)
                .takeWhile(call -> call.timers.values().stream().anyMatch(passed));
        for (Call call : change.take(due)) {
            for (Call.Timer timer : Call.Timer.values()) {
                Instant time = call.timers.get(timer);
                if (time != null && passed.test(time)) {
                    call.timers.remove(timer);
                    fire(change, call, timer);
                }
            }
        }
        Callbacks.ringIfDue(change);
    }

    private static void fire(Change change, Call call, Call.Timer timer) {
        switch (timer) {
            case STREAM -> Streams.expired(change, call);
            case NOTICE -> {
                if (!call.told) {
                    Notices.tell(change, call);
                }
            }
            case CONSENT -> Notices.greeted(change, call);
            case PLACE -> Holding.sayPlace(change, call);
            case HEADSET -> Headsets.abandon(change, call);
            case QUIET, LIMIT -> timedOut(change, call);
            case REMOVE -> {
                switch (call.kind) {
                    case LIVE -> Endings.remember(change, call.sid);
                    case CALLBACK -> Callbacks.drop(change, call);
                    case DIALLING, GONE -> change.remove(call);
                }
            }
        }
    }

    private static void timedOut(Change change, Call call) {
        if (call.kind == Call.Kind.DIALLING) {
            Outbound.failed(change, call.sid, false);
        } else if (call.step != Call.Step.NONE) {
            Voicemails.timedOut(change, call);
        } else if (call.state == LineState.SCREENING) {
            Screening.release(change, call);
        } else if (call.state == LineState.WITH_AGENT) {
            change.tellHost(Severity.WARNING, "The agent did not answer a caller, who was offered voicemail.");
            Agents.giveUp(change, call);
        }
    }

    private static void pressed(Change change, Call call, String key) {
        if (call.role == Line.Role.PHONE_HOST) {
            PhoneHosts.pressed(change, call, key);
        } else if (call.state == LineState.VOICEMAIL) {
            Voicemails.pressed(change, call, key);
        } else if (!Notices.pressed(change, call, key) && call.waiting()) {
            Holding.pressed(change, call, key);
        }
    }

    private static void announced(Change change, Call call, CallEvent.Announced announced) {
        if (announced.announcementId().equals(call.awaited)) {
            Voicemails.spoken(change, call);
        } else if (Notices.isNotice(call, announced.announcementId())) {
            Notices.reported(change, call, announced.heard());
        }
    }
}

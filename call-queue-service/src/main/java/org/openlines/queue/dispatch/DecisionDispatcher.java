package org.openlines.queue.dispatch;

import java.time.Instant;
import java.util.stream.Stream;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Turn;
import org.openlines.queue.agents.AgentCallDecisions;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.arrivals.StreamDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.DeferredDecision;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallDialogue;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.callbacks.CallbackDecisions;
import org.openlines.queue.consent.ConsentAnswers;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.headsets.HeadsetDecisions;
import org.openlines.queue.hold.HoldAnnouncements;
import org.openlines.queue.hold.HoldDecisions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.lines.ScheduleDecisions;
import org.openlines.queue.outbound.DialDecisions;
import org.openlines.queue.phonehosts.PhoneHostDecisions;
import org.openlines.queue.screening.ScreeningDecisions;
import org.openlines.queue.voicemail.VoicemailDecisions;

/** Hands each event and each due timer to the feature that decides on it. An event that comes twice or late does no harm. */
public final class DecisionDispatcher {
    /** Keeps one change short, so that a host's click never waits behind a long queue's announcements. */
    private static final int TIMERS_PER_TICK = 50;

    private DecisionDispatcher() {}

    /** Runs after every decision: whatever has become free goes to whoever is first. */
    public static void settle(BoardChange change) {
        runDeferred(change);
        AgentCallDecisions.fill(change);
        PhoneHostDecisions.pair(change);
        ScreeningDecisions.fill(change);
        HoldDecisions.fillWaitingRoom(change);
        AirDecisions.fillChannels(change);
        HoldAnnouncements.tellWhoIsNext(change);
        if (runDeferred(change)) {
            settle(change);
        }
    }

    public static void on(BoardChange change, CallEvent event, Instant at) {
        if (event instanceof CallEvent.CallEnded ended) {
            EndingDecisions.endedAtCarrier(change, ended.callSid(), ended.reason());
            return;
        }
        change.findLive(event.callSid()).ifPresent(call -> {
            if (event instanceof CallEvent.StreamLost lost) {
                StreamDecisions.lost(change, call, lost.streamId());
            } else if (event instanceof CallEvent.CallProgressed progress && progress.answeredBy() != null) {
                call.agent().noteAnsweredBy(progress.answeredBy());
            } else if (event instanceof CallEvent.KeyPressed key && call.acceptKeyAt(at)) {
                pressed(change, call, key.digit());
            } else if (event instanceof CallEvent.Announced announced) {
                announced(change, call, announced);
            }
        });
    }

    /** An off-air turn, which can come just after its call has ended. */
    public static void on(BoardChange change, Turn turn) {
        if (!turn.role().startsWith(Turn.realCaller(""))) {
            aiSpoke(change, turn.leg());
            return;
        }
        Call call = change.find(turn.leg()).orElse(null);
        if (call == null || VoicemailDecisions.keepWords(change, call, turn)) {
            return;
        }
        if (call.listeningForConsent()) {
            if (ConsentAnswers.said(change, call, turn.text())) {
                finishGreeting(change, call);
            }
        } else if (call.state() instanceof CallState.Screening) {
            ScreeningDecisions.callerSpoke(change, call);
        }
    }

    public static void aiSpoke(BoardChange change, String sid) {
        change.findLive(sid).ifPresent(call -> {
            if (call.state() instanceof CallState.Screening) {
                ScreeningDecisions.screenerSpoke(change, call);
            } else if (call.state() instanceof CallState.WithAgent) {
                call.timers().cancel(CallTimer.QUIET);
            }
        });
    }

    /** @param caughtUp false just after an outage, while heartbeats and events are behind: then no timer fires */
    public static void tick(BoardChange change, boolean caughtUp) {
        ScheduleDecisions.follow(change);
        if (!caughtUp) {
            return;
        }
        Stream<Call> due = change.peek(CallGroup.DUE)
                .limit(TIMERS_PER_TICK)
                .takeWhile(call -> !call.timers().earliest().isAfter(change.now()));
        for (Call call : change.edit(due)) {
            for (CallTimer timer : CallTimer.values()) {
                Instant time = call.timers().dueAt(timer);
                if (time != null && !time.isAfter(change.now())) {
                    call.timers().cancel(timer);
                    fire(change, call, timer);
                    runDeferred(change);
                }
            }
        }
        CallbackDecisions.ringIfDue(change);
    }

    /** Returns whether there was anything to run. */
    private static boolean runDeferred(BoardChange change) {
        boolean ran = false;
        for (DeferredDecision next = change.pollDeferred(); next != null; next = change.pollDeferred()) {
            ran = true;
            if (next instanceof DeferredDecision.HostedAgentUnanswered unanswered) {
                change.findLive(unanswered.callerSid())
                        .filter(caller -> caller.agent().hostedElsewhere())
                        .ifPresent(caller -> AgentCallDecisions.hostedAgentUnanswered(change, caller));
            } else if (next instanceof DeferredDecision.CallbackDialFailed failed) {
                change.find(failed.sid())
                        .ifPresent(call -> CallbackDecisions.dialFailed(change, call, failed.surelyNotMade()));
            }
        }
        return ran;
    }

    private static void fire(BoardChange change, Call call, CallTimer timer) {
        switch (timer) {
            case STREAM -> StreamDecisions.expired(change, call);
            case NOTICE -> ConsentNotices.repeatIfUnheard(change, call);
            case CONSENT -> finishGreeting(change, call);
            case PLACE -> HoldAnnouncements.sayPlace(change, call);
            case HEADSET -> HeadsetDecisions.abandon(change, call);
            case QUIET, LIMIT -> timedOut(change, call);
            case REMOVE -> remove(change, call);
        }
    }

    private static void timedOut(BoardChange change, Call call) {
        if (call.state() instanceof CallState.Dialling) {
            DialDecisions.failed(change, call.sid(), false);
        } else if (call.inDialogue()) {
            VoicemailDecisions.timedOut(change, call);
        } else if (call.state() instanceof CallState.Screening) {
            ScreeningDecisions.release(change, call);
        } else if (call.state() instanceof CallState.WithAgent) {
            AgentCallDecisions.neverSpoke(change, call);
        }
    }

    private static void remove(BoardChange change, Call call) {
        if (call.state().isLine()) {
            EndingDecisions.replaceWithTombstone(change, call.sid(), null);
        } else if (call.state() instanceof CallState.AwaitingCallback) {
            CallbackDecisions.drop(change, call);
        } else {
            change.remove(call);
        }
    }

    private static void pressed(BoardChange change, Call call, String key) {
        if (call.identity().isPhoneHost()) {
            PhoneHostDecisions.pressed(change, call, key);
        } else if (call.state() instanceof CallState.Voicemail) {
            VoicemailDecisions.pressed(change, call, key);
        } else if (ConsentAnswers.isAnswer(call, key)) {
            if (ConsentAnswers.pressed(change, call, key)) {
                finishGreeting(change, call);
            }
        } else if (call.waiting()) {
            HoldAnnouncements.pressed(change, call, key);
        }
    }

    private static void announced(BoardChange change, Call call, CallEvent.Announced announced) {
        if (announced.announcementId().equals(call.dialogue().awaited())) {
            VoicemailDecisions.spoken(change, call);
        } else if (ConsentNotices.isNotice(call, announced.announcementId())
                && ConsentNotices.reported(change, call, announced.heard())) {
            finishGreeting(change, call);
        }
    }

    /** Hands the call to the feature that has it after its greeting, once. */
    private static void finishGreeting(BoardChange change, Call call) {
        if (call.greeting().over()) {
            return;
        }
        call.greeting().finish();
        if (call.dialogue() instanceof CallDialogue.Offering offering && offering.awaited() == null) {
            VoicemailDecisions.offerAfterGreeting(change, call);
        } else if (call.state() instanceof CallState.WithAgent) {
            AgentCallDecisions.begin(change, call);
        } else if (call.waiting()) {
            HoldAnnouncements.begin(change, call);
        }
    }
}

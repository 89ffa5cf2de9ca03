package org.openlines.queue.board;

import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.call.AssignedAgent;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallDialogue;
import org.openlines.queue.call.CallIdentity;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.ScreeningProgress;

/** Turns a call into the line that the other services follow. Consent gates the audio here, and nowhere else. */
public final class LineProjection {
    private LineProjection() {}

    public static Line line(Call call, LineRules rules) {
        return line(call, rules, call.published().version());
    }

    static Line line(Call call, LineRules rules, long version) {
        CallIdentity identity = call.identity();
        CallState state = call.state();
        boolean assigned = state instanceof CallState.WithAgent || identity.isOutbound();
        return new Line(
                call.sid(),
                version,
                identity.carrier(),
                identity.phone(),
                identity.direction(),
                identity.simulated(),
                state.lineState(),
                call.stream().connected(),
                identity.arrivedAt(),
                call.stateSince(),
                call.place().sortKey(),
                call.place().hold(),
                call.airTime().locked(),
                state instanceof CallState.OnAir onAir ? onAir.channel() : null,
                call.card().shown(),
                path(call, rules),
                assigned ? call.agent().assignment() : null,
                call.showId(),
                state.endReason(),
                identity.role(),
                call.consent().status(),
                call.greeting().over());
    }

    private static Line.Path path(Call call, LineRules rules) {
        boolean asked = call.listeningForConsent();
        boolean cleared = call.mayBeRecorded();
        if (call.partner() != null && !call.onAir()) {
            return new Line.Path(Line.Feed.PEER, Line.Bus.NONE, call.partner(), false, false);
        }
        return switch (call.state().lineState()) {
            case ON_AIR ->
                new Line.Path(Line.Feed.RETURN, cleared ? Line.Bus.AIR : Line.Bus.NONE, null, asked, cleared);
            case TALKBACK ->
                new Line.Path(Line.Feed.RETURN, Line.Bus.TALKBACK, call.state().headsetLeg(), false, false);
            case SCREENING -> {
                boolean talking = call.screeningReached(ScreeningProgress.CALLER_ANSWERED);
                yield offAir(call, talking ? Line.Feed.SILENCE : Line.Feed.HOLD_MUSIC, true, cleared);
            }
            case RINGING, HOLDING -> holding(call, rules);
            case WITH_AGENT -> {
                AssignedAgent agent = call.agent();
                boolean heard = !agent.textOnly() && (asked || (call.greeting().over() && !agent.hostedElsewhere()));
                yield offAir(call, agent.playsMusic() ? Line.Feed.HOLD_MUSIC : Line.Feed.SILENCE, heard, cleared);
            }
            case VOICEMAIL -> {
                boolean recording = call.dialogue() instanceof CallDialogue.Recording;
                yield offAir(call, Line.Feed.SILENCE, recording, call.fallback().messageFrom() != null);
            }
            case ENDED -> offAir(call, Line.Feed.SILENCE, false, cleared);
        };
    }

    private static Line.Path holding(Call call, LineRules rules) {
        if (call.state() instanceof CallState.Holding holding && holding.inWaitingRoom()) {
            return new Line.Path(Line.Feed.RETURN, Line.Bus.WAITING_ROOM, null, call.listeningForConsent(), false);
        }
        boolean forShow = call.waiting() && !call.agent().assigned();
        Line.Feed feed = forShow ? rules.holdFeed : Line.Feed.HOLD_MUSIC;
        boolean quiet = call.inDialogue() || (call.state().lineState() == LineState.RINGING && !forShow);
        return offAir(call, quiet ? Line.Feed.SILENCE : feed, call.listeningForConsent(), call.mayBeRecorded());
    }

    private static Line.Path offAir(Call call, Line.Feed feed, boolean transcribed, boolean kept) {
        String cue = call.state().headsetLeg();
        return new Line.Path(feed, cue == null ? Line.Bus.NONE : Line.Bus.CUE, cue, transcribed, kept);
    }
}

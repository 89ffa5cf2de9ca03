package org.openlines.queue.board;

import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** Turns a call into the line that the other services follow. Consent gates the audio here, and nowhere else. */
public final class Routing {
    private Routing() {}

    public static Line line(Call call, Rules rules) {
        return line(call, rules, call.version);
    }

    static Line line(Call call, Rules rules, long version) {
        boolean assigned = call.state == LineState.WITH_AGENT || call.direction == Line.Direction.OUTBOUND;
        Line.Assignment assignment = call.agentId != null && assigned
                ? new Line.Assignment(call.agentId, call.jobId, call.answeredBy, call.textOnly)
                : null;
        return new Line(
                call.sid,
                version,
                call.carrier,
                call.phone,
                call.direction,
                call.simulated,
                call.state,
                call.connected,
                call.arrivedAt,
                call.stateSince,
                call.place(),
                call.hold,
                call.locked,
                call.channel,
                call.card.shown(),
                path(call, rules),
                assignment,
                call.showId,
                call.endReason,
                call.role,
                call.consent,
                call.greeted);
    }

    private static Line.Path path(Call call, Rules rules) {
        boolean asked = call.listeningForConsent();
        boolean cleared = call.cleared();
        if (call.partner != null && call.state != LineState.ON_AIR) {
            return new Line.Path(Line.Feed.PEER, Line.Bus.NONE, call.partner, false, false);
        }
        return switch (call.state) {
            case ON_AIR ->
                new Line.Path(Line.Feed.RETURN, cleared ? Line.Bus.AIR : Line.Bus.NONE, null, asked, cleared);
            case TALKBACK -> new Line.Path(Line.Feed.RETURN, Line.Bus.TALKBACK, call.monitor, false, false);
            case SCREENING ->
                offAir(call, call.talkedToScreener ? Line.Feed.SILENCE : Line.Feed.HOLD_MUSIC, true, cleared);
            case RINGING, HOLDING -> holding(call, rules);
            case WITH_AGENT -> {
                boolean heard = !call.textOnly && (asked || (call.greeted && !call.hostedElsewhere));
                boolean music = call.music || call.hostedElsewhere;
                yield offAir(call, music ? Line.Feed.HOLD_MUSIC : Line.Feed.SILENCE, heard, cleared);
            }
            case VOICEMAIL -> {
                boolean recording = call.step == Call.Step.RECORDING;
                yield offAir(call, Line.Feed.SILENCE, recording, call.voicemailFrom != null);
            }
            case ENDED -> offAir(call, Line.Feed.SILENCE, false, cleared);
        };
    }

    private static Line.Path holding(Call call, Rules rules) {
        boolean forShow = call.waiting() && call.agentId == null;
        if (call.inWaitingRoom) {
            return new Line.Path(Line.Feed.RETURN, Line.Bus.WAITING_ROOM, null, call.listeningForConsent(), false);
        }
        Line.Feed feed = forShow ? rules.holdFeed : Line.Feed.HOLD_MUSIC;
        boolean quiet = call.step != Call.Step.NONE || (call.state == LineState.RINGING && !forShow);
        return offAir(call, quiet ? Line.Feed.SILENCE : feed, call.listeningForConsent(), call.cleared());
    }

    private static Line.Path offAir(Call call, Line.Feed feed, boolean transcribed, boolean kept) {
        return new Line.Path(
                feed, call.monitor == null ? Line.Bus.NONE : Line.Bus.CUE, call.monitor, transcribed, kept);
    }
}

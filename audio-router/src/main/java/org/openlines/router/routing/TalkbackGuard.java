package org.openlines.router.routing;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Severity;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.ChannelStrip;

/**
 * Keeps a host's private words off the air. A microphone that leaves talkback returns to the programme only where
 * {@link TalkbackEnded} says that its owner ended it. After any other end it is muted, with a tone in the headset and
 * an alert, until it is unmuted. Confined to the {@link MixPlanner}'s lock.
 */
final class TalkbackGuard {
    static final String ALERT_PREFIX = "talkback-muted/";

    private final StateView state;
    private final Alerts alerts;

    /** The headsets that have had the tone since they were muted. */
    private final Map<String, ChannelStrip> warned = new HashMap<>();

    /** The lines that were in talkback with a host in the last plan. */
    private List<Line> inTalkback = List.of();

    TalkbackGuard(StateView state, Alerts alerts) {
        this.state = state;
        this.alerts = alerts;
    }

    /**
     * Mutes each microphone that has left talkback without its owner's word. Call it for every plan.
     *
     * <p>It compares the lines with those of the last plan, and does not wait to be told of a change: the state view
     * shows a change before its listeners hear of it, and another thread may make a plan in between.
     *
     * @param lines those that the plan is made from
     */
    Faders muteAfterTalkback(Faders faders, List<Line> lines) {
        List<Line> before = inTalkback;
        inTalkback = lines.stream().filter(line -> talkingTo(line) != null).toList();
        Faders next = faders;
        for (Line line : before) {
            next = muteIfEndedUnannounced(next, line);
        }
        return muteForEndsByOthers(next);
    }

    /** Acts on each {@link TalkbackEnded} once, including one that came while the router was down. */
    Faders muteForEndsByOthers(Faders faders) {
        Faders next = faders;
        for (TalkbackEnded ended : state.all(TalkbackEnded.class)) {
            if (!ended.byOwner() && !ended.since().equals(faders.talkbackSeen().get(ended.leg()))) {
                next = mute(next, ended.leg(), ended.since());
            }
        }
        return next;
    }

    /** A line may leave talkback with no {@link TalkbackEnded}, as when Redis has lost it. */
    private Faders muteIfEndedUnannounced(Faders faders, Line before) {
        String leg = talkingTo(before);
        if (leg == null || inTalkback.stream().anyMatch(line -> leg.equals(talkingTo(line)))) {
            return faders;
        }
        Optional<TalkbackEnded> latest = state.get(TalkbackEnded.keyOf(leg), TalkbackEnded.class);
        boolean explained = latest.filter(ended -> ended.callSid().equals(before.callSid())
                        && ended.since().equals(before.stateSince()))
                .isPresent();
        return explained
                ? faders
                : mute(faders, leg, latest.map(TalkbackEnded::since).orElse(Instant.EPOCH));
    }

    /** Warns the muted headsets that are connected. One that reconnects later hears the tone then. */
    void warn(Faders faders, VoiceInputs voices) {
        Set<String> legs = new HashSet<>(warned.keySet());
        legs.addAll(faders.talkbackSeen().keySet());
        for (String leg : legs) {
            ChannelStrip headset = faders.mutedByTalkback().contains(leg) ? voices.strip(leg) : null;
            if (headset == null) {
                warned.remove(leg);
                alerts.clear(ALERT_PREFIX + leg);
            } else if (warned.put(leg, headset) != headset) {
                headset.warningTone().start();
                alerts.raise(
                        ALERT_PREFIX + leg,
                        Severity.WARNING,
                        "Talkback has ended, so %s's microphone is muted. Unmuting it puts them back on air."
                                .formatted(Legs.hostName(leg)));
            }
        }
    }

    private Faders mute(Faders faders, String leg, Instant since) {
        warned.remove(leg);
        return faders.mutedAfterTalkback(leg, since);
    }

    /** The host or co-host with whom the line is in talkback. */
    private static @Nullable String talkingTo(Line line) {
        String peer = line.path().peer();
        return line.path().bus() == Line.Bus.TALKBACK && peer != null && Legs.isHostOrCohost(peer) ? peer : null;
    }
}

package org.openlines.router.routing;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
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
import org.openlines.router.mixer.Strip;

/**
 * Keeps a host's private words off the air. A microphone that leaves talkback returns to the programme only where
 * {@link TalkbackEnded} says that its owner ended it. After any other end it is muted, with a tone in the headset and
 * an alert, until it is unmuted. Confined to the {@link Desk}'s lock.
 */
final class TalkbackGuard {
    static final String ALERT_PREFIX = "talkback-muted/";

    private final StateView state;
    private final Alerts alerts;

    /** The headsets that have had the tone since they were muted. */
    private final Map<String, Strip> warned = new HashMap<>();

    TalkbackGuard(StateView state, Alerts alerts) {
        this.state = state;
        this.alerts = alerts;
    }

    /** Acts on each end once, also on one that came while the router was down. */
    Faders followEnds(Faders faders) {
        Faders next = faders;
        for (TalkbackEnded ended : state.all(TalkbackEnded.class)) {
            if (!ended.byOwner() && !ended.since().equals(faders.talkbackSeen().get(ended.leg()))) {
                next = mute(next, ended.leg(), ended.since());
            }
        }
        return next;
    }

    /** A line may leave talkback with no word of how, as when Redis has lost it. That mutes too. */
    Faders followLine(Faders faders, Line before) {
        String leg = talkingTo(before);
        if (leg == null || state.all(Line.class).stream().anyMatch(line -> leg.equals(talkingTo(line)))) {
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

    /** Only a headset that is there is warned, so one that comes back later hears the tone then. */
    void warn(Faders faders, Map<String, Strip> people) {
        Set<String> legs = new HashSet<>(warned.keySet());
        legs.addAll(faders.talkbackSeen().keySet());
        for (String leg : legs) {
            Strip headset = faders.mutedByTalkback().contains(leg) ? people.get(leg) : null;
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

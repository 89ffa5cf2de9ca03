package org.openlines.router.routing;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.openlines.audio.Decibels;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.VoiceChain;

/** What the host has set on the mixer. A leg that is not listed has the defaults of its kind.
 *
 * @param mutedByTalkback the microphones that {@link TalkbackGuard} has muted, and that nobody has unmuted yet
 * @param talkbackSeen for each microphone, when the last talkback began whose end has been acted on
 */
public record Faders(
        Map<String, Setting> legs,
        double callerDuckDb,
        double musicDuckDb,
        Set<String> mutedByTalkback,
        Map<String, Instant> talkbackSeen) {
    public static final double OFF_DB = -60;
    public static final double MAX_DB = 12;
    public static final double MAX_DUCK_DB = 40;
    public static final Faders USUAL = new Faders(Map.of(), 6, 14, Set.of(), Map.of());

    /** Mastered music is far louder than speech. */
    private static final double BED_DB = -6;

    public record Setting(double faderDb, boolean muted, VoiceChain.Stages stages) {
        float fader() {
            return faderDb <= OFF_DB ? 0 : Decibels.toGain(faderDb);
        }

        float gain() {
            return muted ? 0 : fader();
        }

        Setting withMuted(boolean mute) {
            return new Setting(faderDb, mute, stages);
        }
    }

    /** A file of release 0.1 has nothing on talkback. */
    @JsonCreator
    public Faders {
        mutedByTalkback = Objects.requireNonNullElse(mutedByTalkback, Set.of());
        talkbackSeen = Objects.requireNonNullElse(talkbackSeen, Map.of());
    }

    public Setting of(String leg, Kind kind) {
        boolean bed = kind == Kind.MUSIC || kind == Kind.EFFECTS;
        boolean phone = kind == Kind.CALLER || kind == Kind.VOICEMAIL;
        return legs.getOrDefault(
                leg, new Setting(bed ? BED_DB : 0, false, phone ? VoiceChain.Stages.ALL : VoiceChain.Stages.NONE));
    }

    public Faders with(String leg, Setting setting) {
        Map<String, Setting> next = new HashMap<>(legs);
        next.put(leg, setting);
        Set<String> stillMuted = new HashSet<>(mutedByTalkback);
        if (!setting.muted()) {
            stillMuted.remove(leg);
        }
        return new Faders(next, callerDuckDb, musicDuckDb, stillMuted, talkbackSeen);
    }

    public Faders withDucking(double callersDb, double musicDb) {
        return new Faders(legs, callersDb, musicDb, mutedByTalkback, talkbackSeen);
    }

    /** @param since of the {@link org.openlines.contracts.TalkbackEnded} that has now been acted on */
    Faders mutedAfterTalkback(String leg, Instant since) {
        Set<String> muted = new HashSet<>(mutedByTalkback);
        muted.add(leg);
        Map<String, Instant> seen = new HashMap<>(talkbackSeen);
        seen.put(leg, since);
        return new Faders(with(leg, of(leg, Kind.HOST).withMuted(true)).legs, callerDuckDb, musicDuckDb, muted, seen);
    }

    public Faders keeping(Predicate<String> wanted) {
        Map<String, Setting> next = new HashMap<>(legs);
        next.keySet().removeIf(wanted.negate());
        return new Faders(next, callerDuckDb, musicDuckDb, mutedByTalkback, talkbackSeen);
    }
}

package org.openlines.router.routing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.openlines.audio.Decibels;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.VoiceChain;

/** What the host has set on the mixer. A leg that is not listed has the defaults of its kind. */
public record Faders(Map<String, Setting> legs, double callerDuckDb, double musicDuckDb) {
    public static final double OFF_DB = -60;
    public static final double MAX_DB = 12;
    public static final double MAX_DUCK_DB = 40;
    public static final Faders USUAL = new Faders(Map.of(), 6, 14);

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

    public Setting of(String leg, Kind kind) {
        boolean bed = kind == Kind.MUSIC || kind == Kind.EFFECTS;
        boolean phone = kind == Kind.CALLER || kind == Kind.VOICEMAIL;
        return legs.getOrDefault(
                leg, new Setting(bed ? BED_DB : 0, false, phone ? VoiceChain.Stages.ALL : VoiceChain.Stages.NONE));
    }

    public Faders with(String leg, Setting setting) {
        Map<String, Setting> next = new HashMap<>(legs);
        next.put(leg, setting);
        return new Faders(next, callerDuckDb, musicDuckDb);
    }

    public Faders keeping(Predicate<String> wanted) {
        Map<String, Setting> next = new HashMap<>(legs);
        next.keySet().removeIf(wanted.negate());
        return new Faders(next, callerDuckDb, musicDuckDb);
    }
}

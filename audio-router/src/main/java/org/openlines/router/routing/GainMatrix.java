package org.openlines.router.routing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Decibels;
import org.openlines.contracts.Line.Bus;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.MixPlan;

/** Decides every gain in the matrix from who is there and where each is to be heard. */
public record GainMatrix(List<MixerLeg> parties, Faders faders, ChannelMap map, boolean feedsHold) {
    /** The programme in the headphones of someone who listens to a caller in private. */
    private static final float DIMMED = Decibels.toGain(-15);

    public MixPlan plan() {
        MixPlan plan = MixPlan.empty(
                Decibels.toGain(-faders.callerDuckDb()), Decibels.toGain(-faders.musicDuckDb()), feedsHold);
        for (MixerLeg party : parties) {
            Faders.Setting setting = setting(party);
            plan.seats()[party.seat()] = new MixPlan.Seat(
                    party.strip(), party.name(), setting.stages(), setting.fader(), party.kept(), party.listens());
            plan.air()[party.seat()] = isAudible(party) ? setting.gain() : 0;
            connect(plan, channelOf(party), party.seat(), plan.air()[party.seat()]);
        }
        routeBed(plan);
        for (MixerLeg party : parties) {
            if (party.listens()) {
                routeReturn(plan, party);
            }
        }
        return plan;
    }

    public RouterState.Mixer state() {
        List<RouterState.Fader> shown = new ArrayList<>();
        for (MixerLeg party : parties) {
            if (party.bus() != Bus.WAITING_ROOM) {
                shown.add(fader(party.leg(), party.name(), party.strip().kind(), isOnAir(party), channelOf(party)));
            }
        }
        shown.add(fader(AiredFrame.MUSIC, "Music", Kind.MUSIC, true, map.music()));
        shown.add(fader(AiredFrame.EFFECTS, "Effects", Kind.EFFECTS, true, map.effects()));
        return new RouterState.Mixer(shown, faders.callerDuckDb(), faders.musicDuckDb());
    }

    /** A host is off air for as long as a call is in talkback with them. */
    public boolean isOnAir(MixerLeg party) {
        return party.bus() == Bus.AIR
                && parties.stream()
                        .noneMatch(other ->
                                other.bus() == Bus.TALKBACK && party.leg().equals(other.peer()));
    }

    boolean isAudible(MixerLeg party) {
        return isOnAir(party) && !party.silenced() && setting(party).gain() > 0;
    }

    public List<MixerLeg> callersWithoutChannel() {
        return parties.stream()
                .filter(party -> party.strip().kind() == Kind.CALLER && isOnAir(party) && channelOf(party) == null)
                .toList();
    }

    private @Nullable Integer channelOf(MixerLeg party) {
        return switch (party.strip().kind()) {
            case HOST -> map.host();
            case PERSONA -> map.ai();
            case VOICEMAIL -> map.effects();
            default -> party.channel() != null && map.callers().contains(party.channel()) ? party.channel() : null;
        };
    }

    private void routeBed(MixPlan plan) {
        float music = faders.of(AiredFrame.MUSIC, Kind.MUSIC).gain();
        float effects = faders.of(AiredFrame.EFFECTS, Kind.EFFECTS).gain();
        plan.air()[MixPlan.MUSIC_LEFT] = music;
        plan.air()[MixPlan.MUSIC_RIGHT] = music;
        plan.air()[MixPlan.EFFECTS] = effects;
        connect(plan, map.music(), MixPlan.MUSIC_LEFT, music / 2);
        connect(plan, map.music(), MixPlan.MUSIC_RIGHT, music / 2);
        connect(plan, map.effects(), MixPlan.EFFECTS, effects);
    }

    private void routeReturn(MixPlan plan, MixerLeg listener) {
        float[] gains = plan.sends()[listener.seat()];
        List<MixerLeg> inPrivate = parties.stream()
                .filter(other -> isPrivate(other) && listener.leg().equals(other.peer()))
                .toList();
        switch (listener.bus()) {
            case TALKBACK ->
                parties.stream()
                        .filter(other -> other.leg().equals(listener.peer()))
                        .forEach(other -> gains[other.seat()] = 1);
            case WAITING_ROOM ->
                parties.stream()
                        .filter(other -> other.bus() == Bus.WAITING_ROOM)
                        .forEach(other -> gains[other.seat()] = setting(other).gain());
            default -> {
                float level = inPrivate.isEmpty() ? 1 : DIMMED;
                for (int source = 0; source < MixPlan.SOURCES; source++) {
                    boolean oneSide = source == MixPlan.MUSIC_LEFT || source == MixPlan.MUSIC_RIGHT;
                    gains[source] = plan.air()[source] * (oneSide ? level / 2 : level);
                }
            }
        }
        inPrivate.forEach(other -> gains[other.seat()] = 1);
        gains[listener.seat()] = 0;
    }

    private static boolean isPrivate(MixerLeg party) {
        return party.bus() == Bus.CUE || party.bus() == Bus.TALKBACK;
    }

    private static void connect(MixPlan plan, @Nullable Integer channel, int source, float gain) {
        if (channel != null) {
            plan.sends()[MixPlan.channel(channel)][source] = gain;
        }
    }

    private Faders.Setting setting(MixerLeg party) {
        return faders.of(party.leg(), party.strip().kind());
    }

    private RouterState.Fader fader(String leg, String name, Kind kind, boolean onAir, @Nullable Integer channel) {
        Faders.Setting set = faders.of(leg, kind);
        return new RouterState.Fader(
                leg,
                name,
                kind,
                onAir,
                channel,
                set.faderDb(),
                set.muted(),
                set.stages().highPass(),
                set.stages().gate(),
                set.stages().autoGain());
    }
}

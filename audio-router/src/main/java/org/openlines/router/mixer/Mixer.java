package org.openlines.router.mixer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Decibels;
import org.openlines.audio.Limiter;
import org.openlines.audio.Samples;
import org.openlines.contracts.RouterState.Kind;

/**
 * Runs a {@link MixPlan} for one frame, moving each gain from its last value. Confined to one thread; allocates
 * nothing.
 */
public final class Mixer {
    private static final float SPEECH_RMS = Decibels.toGain(-42);

    private final MediaInput bed;
    private final Limiter limiter = new Limiter(Frames.CEILING_DB);
    private final Ducker underHost = new Ducker(0.6f, 10, 0.2f);
    private final Ducker underSpeech = new Ducker(0.25f, 30, 0.06f);
    private final MixPlan.@Nullable Seat[] seats = new MixPlan.Seat[MixPlan.SEATS];
    private final float[][] sounds = new float[MixPlan.SOURCES][Frames.SAMPLES];
    private final boolean[] silent = new boolean[MixPlan.SOURCES];
    private final float[] ducks = new float[MixPlan.SOURCES];
    private final float[] air = new float[MixPlan.SOURCES];
    private final float[][] sends = new float[MixPlan.DESTINATIONS][MixPlan.SOURCES];

    /** A leg that has lost its seat keeps it for one more frame, in which all its gains fall to zero. */
    private final boolean[] leaving = new boolean[MixPlan.SOURCES];

    private final boolean[] guarded = new boolean[MixPlan.SOURCES];

    public Mixer(MediaInput bed) {
        this.bed = bed;
    }

    public void mix(MixPlan plan, long nowNanos, MixedFrame tick) {
        readSeats(plan, nowNanos, tick);
        readBed(plan, tick);
        duck(plan);
        mixProgramme(plan, tick);
        for (int destination = 0; destination < MixPlan.DESTINATIONS; destination++) {
            mixDestination(plan, destination, tick);
        }
        tick.feedsHold = plan.feedsHold();
    }

    private void readSeats(MixPlan plan, long nowNanos, MixedFrame tick) {
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat before = leaving[index] ? null : seats[index];
            MixPlan.Seat planned = plan.seats()[index];
            leaving[index] = before != null && (planned == null || planned.strip() != before.strip());
            MixPlan.Seat seat = leaving[index] ? before : planned;
            seats[index] = seat;
            tick.seats[index] = seat;
            float peak = 0;
            if (seat != null) {
                // Audio still fading out is not recorded if the caller had refused consent when it was spoken.
                tick.kept[index] = seat.kept() && (before == null || before.kept() || air[index] == 0);
                seat.strip().read(nowNanos, seat.stages(), tick.raw[index], sounds[index]);
                peak = Samples.peak(sounds[index]);
            }
            silent[index] = peak == 0;
            guarded[index] = seat != null && seat.strip().input().wasPrivate();
            tick.peaks[index] = seat == null ? 0 : peak * seat.fader();
        }
    }

    private void readBed(MixPlan plan, MixedFrame tick) {
        bed.read(sounds[MixPlan.MUSIC_LEFT], sounds[MixPlan.MUSIC_RIGHT], sounds[MixPlan.EFFECTS]);
        for (int source = MixPlan.SEATS; source < MixPlan.SOURCES; source++) {
            float peak = Samples.peak(sounds[source]);
            silent[source] = peak == 0;
            tick.peaks[source] = peak * plan.air()[source];
        }
    }

    private void duck(MixPlan plan) {
        boolean hostSpeaks = false;
        boolean anyoneSpeaks = false;
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat seat = seats[index];
            if (seat != null && !silent[index] && air[index] * Samples.rms(sounds[index]) > SPEECH_RMS) {
                anyoneSpeaks = true;
                hostSpeaks |= seat.strip().kind() == Kind.HOST;
            }
        }
        float callers = underHost.next(hostSpeaks, plan.callerDuck());
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat seat = seats[index];
            boolean ducked = seat != null && seat.strip().kind() == Kind.CALLER && plan.air()[index] > 0;
            ducks[index] = ducked ? callers : 1;
        }
        float music = underSpeech.next(anyoneSpeaks, plan.musicDuck());
        ducks[MixPlan.MUSIC_LEFT] = music;
        ducks[MixPlan.MUSIC_RIGHT] = music;
        ducks[MixPlan.EFFECTS] = 1;
    }

    private void mixProgramme(MixPlan plan, MixedFrame tick) {
        Arrays.fill(tick.left, 0);
        Arrays.fill(tick.right, 0);
        for (int source = 0; source < MixPlan.SOURCES; source++) {
            float gain = allowed(source, air[source], plan.air()[source] * ducks[source]);
            tick.aired[source] = gain != 0 || air[source] != 0;
            if (tick.aired[source]) {
                float[] stem = tick.stems[source];
                Arrays.fill(stem, 0);
                Frames.add(sounds[source], air[source], gain, stem);
                if (source != MixPlan.MUSIC_RIGHT) {
                    Frames.add(stem, 1, 1, tick.left);
                }
                if (source != MixPlan.MUSIC_LEFT) {
                    Frames.add(stem, 1, 1, tick.right);
                }
            }
            air[source] = gain;
        }
        limiter.process(tick.left, tick.right);
    }

    private void mixDestination(MixPlan plan, int destination, MixedFrame tick) {
        boolean isReturn = destination < MixPlan.SEATS;
        boolean closing = isReturn && leaving[destination];
        float[] planned = plan.sends()[destination];
        float[] current = sends[destination];
        float[] out = tick.outputs[destination];
        if (tick.sounding[destination]) {
            Arrays.fill(out, 0);
        }
        boolean sounding = false;
        for (int source = 0; source < MixPlan.SOURCES; source++) {
            // Device channels stay unducked, for a DAW to mix as it likes.
            float gain =
                    closing ? 0 : allowed(source, current[source], planned[source] * (isReturn ? ducks[source] : 1));
            if (!silent[source] && (gain != 0 || current[source] != 0)) {
                Frames.add(sounds[source], current[source], gain, out);
                sounding = true;
            }
            current[source] = gain;
        }
        MixPlan.Seat listener = isReturn ? seats[destination] : null;
        sounding |= listener != null && listener.strip().warningTone().addTo(out);
        tick.sounding[destination] = sounding;
    }

    private float allowed(int source, float current, float wanted) {
        return leaving[source] ? 0 : guarded[source] && wanted > current ? current : wanted;
    }
}

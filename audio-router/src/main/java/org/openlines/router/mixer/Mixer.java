package org.openlines.router.mixer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Decibels;
import org.openlines.audio.Limiter;
import org.openlines.audio.Samples;
import org.openlines.contracts.RouterState.Kind;

/** Runs a {@link Plan} for one frame, moving each gain from its last value. Confined to one thread; allocates nothing. */
public final class Mixer {
    private static final float SPEECH_RMS = Decibels.toGain(-42);

    private final Bed bed;
    private final Limiter limiter = new Limiter(Frames.CEILING_DB);
    private final Ducker underHost = new Ducker(0.6f, 10, 0.2f);
    private final Ducker underSpeech = new Ducker(0.25f, 30, 0.06f);
    private final Plan.@Nullable Seat[] seats = new Plan.Seat[Plan.SEATS];
    private final float[][] sounds = new float[Plan.SOURCES][Frames.SAMPLES];
    private final boolean[] silent = new boolean[Plan.SOURCES];
    private final float[] ducks = new float[Plan.SOURCES];
    private final float[] air = new float[Plan.SOURCES];
    private final float[][] sends = new float[Plan.DESTINATIONS][Plan.SOURCES];

    /** A leg that has lost its seat keeps it for one more frame, in which all its gains fall to zero. */
    private final boolean[] leaving = new boolean[Plan.SOURCES];

    private final boolean[] guarded = new boolean[Plan.SOURCES];

    public Mixer(Bed bed) {
        this.bed = bed;
    }

    public void mix(Plan plan, long nowNanos, Tick tick) {
        readSeats(plan, nowNanos, tick);
        readBed(plan, tick);
        duck(plan);
        mixProgramme(plan, tick);
        for (int destination = 0; destination < Plan.DESTINATIONS; destination++) {
            mixDestination(plan, destination, tick);
        }
        tick.feedsHold = plan.feedsHold();
    }

    private void readSeats(Plan plan, long nowNanos, Tick tick) {
        for (int index = 0; index < Plan.SEATS; index++) {
            Plan.Seat before = leaving[index] ? null : seats[index];
            Plan.Seat planned = plan.seats()[index];
            leaving[index] = before != null && (planned == null || planned.strip() != before.strip());
            Plan.Seat seat = leaving[index] ? before : planned;
            seats[index] = seat;
            tick.seats[index] = seat;
            float peak = 0;
            if (seat != null) {
                // A voice that is fading out keeps the refusal under which it spoke.
                tick.kept[index] = seat.kept() && (before == null || before.kept() || air[index] == 0);
                seat.strip().read(nowNanos, seat.stages(), tick.raw[index], sounds[index]);
                peak = Samples.peak(sounds[index]);
            }
            silent[index] = peak == 0;
            guarded[index] = seat != null && seat.strip().input().wasPrivate();
            tick.peaks[index] = seat == null ? 0 : peak * seat.fader();
        }
    }

    private void readBed(Plan plan, Tick tick) {
        bed.read(sounds[Plan.MUSIC_LEFT], sounds[Plan.MUSIC_RIGHT], sounds[Plan.EFFECTS]);
        for (int source = Plan.SEATS; source < Plan.SOURCES; source++) {
            float peak = Samples.peak(sounds[source]);
            silent[source] = peak == 0;
            tick.peaks[source] = peak * plan.air()[source];
        }
    }

    private void duck(Plan plan) {
        boolean hostSpeaks = false;
        boolean anyoneSpeaks = false;
        for (int index = 0; index < Plan.SEATS; index++) {
            Plan.Seat seat = seats[index];
            if (seat != null && !silent[index] && air[index] * Samples.rms(sounds[index]) > SPEECH_RMS) {
                anyoneSpeaks = true;
                hostSpeaks |= seat.strip().kind() == Kind.HOST;
            }
        }
        float callers = underHost.next(hostSpeaks, plan.callerDuck());
        for (int index = 0; index < Plan.SEATS; index++) {
            Plan.Seat seat = seats[index];
            boolean ducked = seat != null && seat.strip().kind() == Kind.CALLER && plan.air()[index] > 0;
            ducks[index] = ducked ? callers : 1;
        }
        float music = underSpeech.next(anyoneSpeaks, plan.musicDuck());
        ducks[Plan.MUSIC_LEFT] = music;
        ducks[Plan.MUSIC_RIGHT] = music;
        ducks[Plan.EFFECTS] = 1;
    }

    private void mixProgramme(Plan plan, Tick tick) {
        Arrays.fill(tick.left, 0);
        Arrays.fill(tick.right, 0);
        for (int source = 0; source < Plan.SOURCES; source++) {
            float gain = allowed(source, air[source], plan.air()[source] * ducks[source]);
            tick.aired[source] = gain != 0 || air[source] != 0;
            if (tick.aired[source]) {
                float[] stem = tick.stems[source];
                Arrays.fill(stem, 0);
                Frames.add(sounds[source], air[source], gain, stem);
                if (source != Plan.MUSIC_RIGHT) {
                    Frames.add(stem, 1, 1, tick.left);
                }
                if (source != Plan.MUSIC_LEFT) {
                    Frames.add(stem, 1, 1, tick.right);
                }
            }
            air[source] = gain;
        }
        limiter.process(tick.left, tick.right);
    }

    private void mixDestination(Plan plan, int destination, Tick tick) {
        boolean isReturn = destination < Plan.SEATS;
        boolean closing = isReturn && leaving[destination];
        float[] planned = plan.sends()[destination];
        float[] current = sends[destination];
        float[] out = tick.outputs[destination];
        if (tick.sounding[destination]) {
            Arrays.fill(out, 0);
        }
        boolean sounding = false;
        for (int source = 0; source < Plan.SOURCES; source++) {
            // Device channels stay unducked, for a DAW to mix as it likes.
            float gain =
                    closing ? 0 : allowed(source, current[source], planned[source] * (isReturn ? ducks[source] : 1));
            if (!silent[source] && (gain != 0 || current[source] != 0)) {
                Frames.add(sounds[source], current[source], gain, out);
                sounding = true;
            }
            current[source] = gain;
        }
        Plan.Seat listener = isReturn ? seats[destination] : null;
        sounding |= listener != null && listener.strip().warningTone().addTo(out);
        tick.sounding[destination] = sounding;
    }

    private float allowed(int source, float current, float wanted) {
        return leaving[source] ? 0 : guarded[source] && wanted > current ? current : wanted;
    }
}

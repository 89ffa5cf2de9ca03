package org.openlines.router.mixer;

import java.util.Arrays;
import org.openlines.audio.Decibels;
import org.openlines.audio.HighPass;
import org.openlines.audio.Samples;

/** What a phone line needs before it goes on air: a high-pass filter, a gate and automatic gain. */
public final class VoiceChain {
    public record Stages(boolean highPass, boolean gate, boolean autoGain) {
        public static final Stages ALL = new Stages(true, true, true);
        public static final Stages NONE = new Stages(false, false, false);
    }

    private static final double CORNER_HZ = 100;
    private static final float GATE_OPENS = Decibels.toGain(-52);
    private static final float GATE_CLOSED = Decibels.toGain(-24);
    private static final float GATE_CLOSES_PER_FRAME = Decibels.toGain(-2);
    private static final int GATE_HOLD_FRAMES = 15;
    private static final float SPEECH = Decibels.toGain(-45);
    private static final float TARGET_RMS = Decibels.toGain(-20);
    private static final float MAX_GAIN = Decibels.toGain(12);
    private static final float MIN_GAIN = Decibels.toGain(-12);
    private static final float RISE_PER_FRAME = Decibels.toGain(0.1);
    private static final float FALL_PER_FRAME = Decibels.toGain(-0.6);
    private static final float POWER_SMOOTHING = 0.03f;

    private final HighPass highPass = new HighPass(CORNER_HZ, Frames.RATE);
    private final float[] filtered = new float[Frames.SAMPLES];
    private float gate = 1;
    private int openFor;
    private float speechPower = TARGET_RMS * TARGET_RMS;
    private float level = 1;
    private float plainGain;
    private float filteredGain;
    private boolean started;

    /** Every stage is faded in and out, so switching one does not click. */
    void process(float[] in, Stages stages, float[] out) {
        if (stages.highPass() || filteredGain != 0) {
            highPass.process(in, filtered);
        }
        float rms = Samples.rms(stages.highPass() ? filtered : in);
        followGate(rms, stages.gate());
        followLevel(rms, stages.autoGain());
        float plain = stages.highPass() ? 0 : gate * level;
        float cut = stages.highPass() ? gate * level : 0;
        Arrays.fill(out, 0);
        if (plain != 0 || plainGain != 0) {
            Frames.add(in, started ? plainGain : plain, plain, out);
        }
        if (cut != 0 || filteredGain != 0) {
            Frames.add(filtered, started ? filteredGain : cut, cut, out);
        }
        plainGain = plain;
        filteredGain = cut;
        started = true;
    }

    private void followGate(float rms, boolean on) {
        openFor = !on || rms > GATE_OPENS ? GATE_HOLD_FRAMES : Math.max(0, openFor - 1);
        gate = openFor > 0 ? 1 : Math.max(GATE_CLOSED, gate * GATE_CLOSES_PER_FRAME);
    }

    /** The gain moves only during speech, so a pause does not pull the line's noise up. */
    private void followLevel(float rms, boolean on) {
        if (on && rms < SPEECH) {
            return;
        }
        float wanted = 1;
        if (on) {
            speechPower += POWER_SMOOTHING * (rms * rms - speechPower);
            wanted = Math.max(MIN_GAIN, Math.min(MAX_GAIN, TARGET_RMS / (float) Math.sqrt(speechPower)));
        }
        level = Math.max(level * FALL_PER_FRAME, Math.min(level * RISE_PER_FRAME, wanted));
    }
}

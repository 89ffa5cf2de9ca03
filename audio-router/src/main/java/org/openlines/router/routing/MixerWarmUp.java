package org.openlines.router.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.openlines.audio.Pcm;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.ChannelStrip;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.mixer.MixedFrame;
import org.openlines.router.mixer.Mixer;
import org.openlines.service.JitWarmUp;

/** JIT warm-up and benchmark load: mixes a show in which everyone talks at once, in virtual time, and discards it. */
public final class MixerWarmUp {
    private static final int WARM_UP_LEGS = 3;
    private static final int WARM_UP_FRAMES = 25;
    private static final int FRAMES_A_ROUND = 4;
    private static final int PHONE_RATE = 8_000;

    private final List<LiveInput> inputs = new ArrayList<>();
    private final List<AudioFrame> voices = new ArrayList<>();
    private final List<float[]> resampled = new ArrayList<>();
    private final float[] music = tone(500, Frames.RATE);
    private final Mixer mixer = new Mixer((left, right, effects) -> {
        System.arraycopy(music, 0, left, 0, Frames.SAMPLES);
        System.arraycopy(music, 0, right, 0, Frames.SAMPLES);
    });
    private final ReturnFeeds returns = new ReturnFeeds(AudioBatch::encode, AudioBatch::encode);
    private final MixedFrame tick = new MixedFrame();
    private final MixPlan plan;
    private long nowNanos;

    /** A host and phone callers, over music, each with a return and a device channel. */
    public MixerWarmUp(int legs) {
        List<MixerLeg> parties = new ArrayList<>();
        for (int seat = 0; seat < legs; seat++) {
            int rate = seat == 0 ? Frames.RATE : PHONE_RATE;
            float[] voice = tone(200 + 50 * seat, rate);
            voices.add(AudioFrame.live("leg-" + seat, rate, 0, 0, Pcm.toShorts(voice, voice.length)));
            resampled.add(tone(200 + 50 * seat, Frames.RATE));
            inputs.add(new LiveInput());
            ChannelStrip strip = new ChannelStrip("leg-" + seat, seat == 0 ? Kind.HOST : Kind.CALLER, inputs.get(seat));
            parties.add(new MixerLeg(seat, strip, "", Line.Bus.AIR, null, seat + 2, true, true, false));
        }
        plan = new GainMatrix(parties, Faders.USUAL, ChannelMap.usual(MixPlan.CHANNELS), true).plan();
    }

    /** Cold code would make the first caller's first seconds late. */
    public static void warmUp() {
        new MixerWarmUp(WARM_UP_LEGS).play(WARM_UP_FRAMES);
    }

    /** Continues in the background, since the C2 compiler starts after about 600 frames and should do so off air. */
    public static void continueInBackground(StateView state) {
        MixerWarmUp show = new MixerWarmUp(WARM_UP_LEGS);
        JitWarmUp.start(state, () -> {
            show.play(FRAMES_A_ROUND);
            JitWarmUp.readLine();
        });
    }

    private void play(int frames) {
        for (int frame = 0; frame < frames; frame++) {
            receive();
            mix();
            send();
        }
    }

    /** What Kafka's reader does for one frame. */
    public void receive() {
        for (int seat = 0; seat < inputs.size(); seat++) {
            inputs.get(seat).offer(voices.get(seat), nowNanos);
        }
    }

    /** As {@link #receive}, with the resampling already done. */
    void refill() {
        for (int seat = 0; seat < inputs.size(); seat++) {
            inputs.get(seat).buffer().write(resampled.get(seat), Frames.SAMPLES, nowNanos);
        }
    }

    /** What the mixer's thread does for one frame. */
    public MixedFrame mix() {
        mixer.mix(plan, nowNanos, tick);
        nowNanos += Frames.NANOS;
        return tick;
    }

    /** What the outputs' thread does for one frame, short of Kafka, the disk and the delay. */
    public AiredFrame send() {
        returns.sendReturns(tick, Instant.EPOCH);
        returns.sendAired(tick);
        return AiredFrame.of(tick);
    }

    private static float[] tone(int hertz, int rate) {
        float[] samples = new float[rate / Frames.PER_SECOND];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = 0.25f * (float) Math.sin(2 * Math.PI * hertz * i / rate);
        }
        return samples;
    }
}

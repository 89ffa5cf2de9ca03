package org.openlines.router.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.audio.Samples;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.messaging.AudioSink;
import org.openlines.router.mixer.ChannelStrip;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.mixer.MixedFrame;

/** Sends what each leg hears, and each voice that was aired, at the rates of those who read them. */
public final class ReturnFeeds {
    private static final int SPEECH_RATE = 16_000;

    private final AudioSink returns;
    private final AudioSink aired;
    private final Feed[] heard = new Feed[MixPlan.SEATS];
    private final Feed[] voices = new Feed[MixPlan.SEATS];
    private final Feed programme = new Feed(Legs.PROGRAMME, SPEECH_RATE);
    private final float[] mono = new float[Frames.SAMPLES];
    private final float[] scratch = new float[4 * Frames.SAMPLES];

    private final class Feed {
        final String leg;
        final int rate;
        final Resampler resampler;
        int sequence;

        Feed(String leg, int rate) {
            this.leg = leg;
            this.rate = rate;
            this.resampler = new Resampler(Frames.RATE, rate);
        }

        AudioFrame next(float[] samples, long timeMicros) {
            short[] out = new short[resampler.process(samples, 0, Frames.SAMPLES, scratch, 0)];
            for (int i = 0; i < out.length; i++) {
                out[i] = Pcm.toShort(Samples.softClip(scratch[i]));
            }
            return AudioFrame.live(leg, rate, sequence++, timeMicros, out);
        }
    }

    public ReturnFeeds(AudioSink returns, AudioSink aired) {
        this.returns = returns;
        this.aired = aired;
    }

    public void sendReturns(MixedFrame tick, Instant now) {
        long time = AudioFrame.micros(now);
        List<AudioFrame> frames = new ArrayList<>();
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat seat = tick.seats[index];
            if (seat != null && seat.listens() && seat.strip().input() instanceof LiveInput input) {
                frames.add(feed(heard, index, seat.strip(), input.rate()).next(tick.outputs[index], time));
            }
        }
        if (tick.feedsHold) {
            for (int i = 0; i < Frames.SAMPLES; i++) {
                mono[i] = (tick.left[i] + tick.right[i]) / 2;
            }
            frames.add(programme.next(mono, time));
        }
        if (!frames.isEmpty()) {
            returns.send(frames);
        }
    }

    /** Voices go as they came, without gate, gain or ducking, which would only hinder transcription. */
    public void sendAired(MixedFrame tick) {
        List<AudioFrame> frames = new ArrayList<>();
        for (int index = 0; index < MixPlan.SEATS && !tick.spare; index++) {
            MixPlan.Seat seat = tick.seats[index];
            if (seat != null && tick.aired[index]) {
                frames.add(feed(voices, index, seat.strip(), SPEECH_RATE)
                        .next(tick.raw[index], tick.frame * Frames.MICROS));
            }
        }
        if (!frames.isEmpty()) {
            aired.send(frames);
        }
    }

    private Feed feed(Feed[] feeds, int index, ChannelStrip strip, int rate) {
        if (feeds[index] == null || !feeds[index].leg.equals(strip.leg()) || feeds[index].rate != rate) {
            feeds[index] = new Feed(strip.leg(), rate);
        }
        return feeds[index];
    }
}

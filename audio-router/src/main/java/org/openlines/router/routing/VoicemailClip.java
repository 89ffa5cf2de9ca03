package org.openlines.router.routing;

import java.time.Instant;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.ChannelStrip;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixerInput;

/** A voicemail on air. It is a leg, so it has a track of its own and can be erased like a call. */
public final class VoicemailClip implements MixerInput {
    private final ChannelStrip strip;
    private final RouterState.Playing.Item item;
    private final short[] samples;
    private final Resampler resampler;
    private final float[] piece;
    private volatile int position;

    /** @param rate a whole fraction of 48 kHz */
    public VoicemailClip(String callSid, String name, short[] samples, int rate, Instant now) {
        this.resampler = new Resampler(rate, Frames.RATE);
        this.piece = new float[rate / Frames.PER_SECOND];
        this.samples = samples;
        this.item = new RouterState.Playing.Item(name, false, now, (double) samples.length / rate);
        this.strip = new ChannelStrip(legOf(callSid), Kind.VOICEMAIL, this);
    }

    public static String legOf(String callSid) {
        return Legs.voicemail(callSid);
    }

    public RouterState.Playing.Item item() {
        return item;
    }

    public String leg() {
        return strip.leg();
    }

    ChannelStrip strip() {
        return strip;
    }

    boolean isOver() {
        return position >= samples.length;
    }

    @Override
    public void read(float[] frame, long nowNanos) {
        int from = position;
        for (int i = 0; i < piece.length; i++) {
            piece[i] = from + i < samples.length ? Pcm.toFloat(samples[from + i]) : 0;
        }
        resampler.process(piece, 0, piece.length, frame, 0);
        position = Math.min(samples.length, from + piece.length);
    }
}

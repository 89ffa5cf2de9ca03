package org.openlines.router.routing;

import java.time.Instant;
import org.openlines.audio.Pcm;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Input;
import org.openlines.router.mixer.Strip;

/** A voicemail on air. It is a leg, so it has a track of its own and can be erased like a call. */
public final class Clip implements Input {
    private final Strip strip;
    private final RouterState.Playing.Item item;
    private final short[] samples;
    private volatile int position;

    /** @param samples at 48 kHz */
    public Clip(String callSid, String name, short[] samples, Instant now) {
        this.samples = samples;
        this.item = new RouterState.Playing.Item(name, false, now, (double) samples.length / Frames.RATE);
        this.strip = new Strip(legOf(callSid), Kind.VOICEMAIL, this);
    }

    public static String legOf(String callSid) {
        return "voicemail-" + callSid;
    }

    public RouterState.Playing.Item item() {
        return item;
    }

    Strip strip() {
        return strip;
    }

    boolean isOver() {
        return position >= samples.length;
    }

    @Override
    public void read(float[] frame, long nowNanos) {
        int from = position;
        for (int i = 0; i < frame.length; i++) {
            frame[i] = from + i < samples.length ? Pcm.toFloat(samples[from + i]) : 0;
        }
        position = Math.min(samples.length, from + frame.length);
    }
}

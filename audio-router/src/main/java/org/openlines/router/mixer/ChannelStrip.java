package org.openlines.router.mixer;

import org.openlines.contracts.RouterState.Kind;

/** One leg's input and voice processing. It lives as long as the leg, and only the mixer's thread runs it. */
public final class ChannelStrip {
    private final String leg;
    private final Kind kind;
    private final MixerInput input;
    private final VoiceChain chain = new VoiceChain();
    private final WarningTone warningTone = new WarningTone();

    public ChannelStrip(String leg, Kind kind, MixerInput input) {
        this.leg = leg;
        this.kind = kind;
        this.input = input;
    }

    public String leg() {
        return leg;
    }

    public Kind kind() {
        return kind;
    }

    public MixerInput input() {
        return input;
    }

    /** It sounds in this leg's return, and nowhere else. */
    public WarningTone warningTone() {
        return warningTone;
    }

    void read(long nowNanos, VoiceChain.Stages stages, float[] raw, float[] processed) {
        input.read(raw, nowNanos);
        chain.process(raw, stages, processed);
    }
}

package org.openlines.router.mixer;

import org.jspecify.annotations.Nullable;

/** All that one cycle of the mixer made. It is used again, so a reader copies what it keeps. */
public final class MixedFrame {
    /** Its place on the timeline. */
    public long frame;

    /** The timeline is ahead of the wall clock, so this quiet frame is left out of the recording and the transcript. */
    public boolean spare;

    public boolean feedsHold;
    public final MixPlan.@Nullable Seat[] seats = new MixPlan.Seat[MixPlan.SEATS];

    /** By seat: its sound before any processing. */
    public final float[][] raw = new float[MixPlan.SEATS][Frames.SAMPLES];

    /** By seat: whether it may be recorded. */
    public final boolean[] kept = new boolean[MixPlan.SEATS];

    /** By source: whether it is open to the programme. */
    public final boolean[] aired = new boolean[MixPlan.SOURCES];

    /** By source: its peak after the fader, on air or not. */
    public final float[] peaks = new float[MixPlan.SOURCES];

    /** By source: its part of the programme, where it is {@link #aired}. */
    public final float[][] stems = new float[MixPlan.SOURCES][Frames.SAMPLES];

    /** By destination. */
    public final float[][] outputs = new float[MixPlan.DESTINATIONS][Frames.SAMPLES];

    /** By destination: whether anything sounds in it. If not, it holds zeros. */
    public final boolean[] sounding = new boolean[MixPlan.DESTINATIONS];

    /** The undelayed programme, limited. */
    public final float[] left = new float[Frames.SAMPLES];

    public final float[] right = new float[Frames.SAMPLES];
}

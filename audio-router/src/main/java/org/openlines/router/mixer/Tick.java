package org.openlines.router.mixer;

import org.jspecify.annotations.Nullable;

/** All that one cycle of the mixer made. It is used again, so a reader copies what it keeps. */
public final class Tick {
    /** Its place on the timeline. */
    public long frame;

    /** The timeline is waiting for the clock, so this quiet frame has no place on it. */
    public boolean spare;

    public boolean feedsHold;
    public final Plan.@Nullable Seat[] seats = new Plan.Seat[Plan.SEATS];

    /** By seat: its sound before any processing. */
    public final float[][] raw = new float[Plan.SEATS][Frames.SAMPLES];

    /** By seat: whether it may be recorded. */
    public final boolean[] kept = new boolean[Plan.SEATS];

    /** By source: whether it is open to the programme. */
    public final boolean[] aired = new boolean[Plan.SOURCES];

    /** By source: its peak after the fader, on air or not. */
    public final float[] peaks = new float[Plan.SOURCES];

    /** By source: its part of the programme, where it is {@link #aired}. */
    public final float[][] stems = new float[Plan.SOURCES][Frames.SAMPLES];

    /** By destination. */
    public final float[][] outputs = new float[Plan.DESTINATIONS][Frames.SAMPLES];

    /** By destination: whether anything sounds in it. If not, it holds zeros. */
    public final boolean[] sounding = new boolean[Plan.DESTINATIONS];

    /** The undelayed programme, limited. */
    public final float[] left = new float[Frames.SAMPLES];

    public final float[] right = new float[Frames.SAMPLES];
}

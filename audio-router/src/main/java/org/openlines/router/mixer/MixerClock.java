package org.openlines.router.mixer;

/**
 * How long a frame lasts. Alone it is 20 ms exactly; a sound device steers it by how full its buffer is. So the mixer
 * follows the device's clock without the jitter of its coarse periods, and keeps running if the device is lost.
 */
public final class MixerClock {
    private static final double SMOOTHING = 0.02;
    private static final double TRIM_PER_FRAME_OF_ERROR = 0.001;
    private static final double MAX_TRIM = 0.002;

    private volatile long periodNanos = Frames.NANOS;
    private double error;

    public long periodNanos() {
        return periodNanos;
    }

    /** Once a frame: how many frames above its target the device has buffered. */
    public synchronized void steer(double excessFrames) {
        error += SMOOTHING * (excessFrames - error);
        double trim = Math.max(-MAX_TRIM, Math.min(MAX_TRIM, error * TRIM_PER_FRAME_OF_ERROR));
        periodNanos = Math.round(Frames.NANOS * (1 + trim));
    }

    public synchronized void runFree() {
        error = 0;
        periodNanos = Frames.NANOS;
    }
}

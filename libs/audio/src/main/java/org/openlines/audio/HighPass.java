package org.openlines.audio;

/** A second-order Butterworth high-pass filter for one stream. */
public final class HighPass {
    /** Below this the state would decay into denormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-12;

    private final double b0;
    private final double a1;
    private final double a2;
    private double z1;
    private double z2;

    public HighPass(double cornerHz, int rate) {
        double angle = 2 * Math.PI * cornerHz / rate;
        double alpha = Math.sin(angle) / Math.sqrt(2);
        b0 = (1 + Math.cos(angle)) / 2 / (1 + alpha);
        a1 = -2 * Math.cos(angle) / (1 + alpha);
        a2 = (1 - alpha) / (1 + alpha);
    }

    public void process(float[] in, float[] out) {
        double s1 = z1;
        double s2 = z2;
        for (int i = 0; i < in.length; i++) {
            double x = b0 * in[i];
            double y = x + s1;
            s1 = (s2 - 2 * x) - a1 * y;
            s2 = x - a2 * y;
            out[i] = (float) y;
        }
        boolean settled = Math.abs(s1) + Math.abs(s2) < NEGLIGIBLE;
        z1 = settled ? 0 : s1;
        z2 = settled ? 0 : s2;
    }
}

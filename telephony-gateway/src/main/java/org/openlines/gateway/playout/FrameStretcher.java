package org.openlines.gateway.playout;

/** Makes a frame longer at the same pitch, by playing one period of its wave twice. */
final class FrameStretcher {
    private FrameStretcher() {}

    /**
     * A quarter to a half longer. Its first and last samples are the frame's, so it joins its neighbours as they are.
     */
    static short[] of(short[] frame) {
        int period = period(frame);
        short[] longer = new short[frame.length + period];
        System.arraycopy(frame, 0, longer, 0, period);
        for (int i = 0; i < period; i++) {
            longer[period + i] = (short) ((frame[period + i] * (period - i) + frame[i] * i) / period);
        }
        System.arraycopy(frame, period, longer, 2 * period, frame.length - period);
        return longer;
    }

    /** The shift at which the wave differs least from itself. */
    private static int period(short[] frame) {
        int half = frame.length / 2;
        int best = half;
        long least = Long.MAX_VALUE;
        for (int shift = half; shift >= half / 2; shift--) {
            long difference = 0;
            for (int i = 0; i < half; i++) {
                difference += Math.abs(frame[i] - frame[i + shift]);
            }
            if (difference < least) {
                least = difference;
                best = shift;
            }
        }
        return best;
    }
}

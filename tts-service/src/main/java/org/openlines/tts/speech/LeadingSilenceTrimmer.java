package org.openlines.tts.speech;

import java.util.Arrays;

/** Drops the silence before the first sound, which a caller would hear as delay. */
final class LeadingSilenceTrimmer implements Synthesizer.Output {
    /** About 50 dB below full scale. */
    private static final int QUIET = 100;

    private static final int LEAD_IN_MS = 10;

    private final Synthesizer.Output output;
    private boolean received;
    private boolean sounding;

    LeadingSilenceTrimmer(Synthesizer.Output output) {
        this.output = output;
    }

    boolean received() {
        return received;
    }

    @Override
    public void write(short[] samples, int rate) {
        received |= samples.length > 0;
        if (sounding) {
            output.write(samples, rate);
            return;
        }
        for (int i = 0; i < samples.length; i++) {
            if (Math.abs(samples[i]) > QUIET) {
                sounding = true;
                output.write(
                        Arrays.copyOfRange(samples, Math.max(0, i - rate * LEAD_IN_MS / 1_000), samples.length), rate);
                return;
            }
        }
    }
}

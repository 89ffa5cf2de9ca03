package org.openlines.router.mixer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.openlines.audio.Samples;
import org.openlines.router.Tones;

class JitterBufferTest {
    private static final long SECOND = 1_000_000_000;
    private static final double FLOOR_MS = 35;

    /**
     * A sender with a clock of its own, behind a network that keeps order. Each frame is a plateau whose height is its
     * number, so the output tells which one is playing.
     */
    private static final class Sender {
        static final int CYCLE = 500;
        static final float[][] FRAMES = new float[CYCLE][Frames.SAMPLES];

        static {
            for (int frame = 0; frame < CYCLE; frame++) {
                // Three seconds of speech, and then one of silence.
                Arrays.fill(FRAMES[frame], frame % 250 < 190 ? 0.25f + frame / 1_024f : 0);
            }
        }

        final JitterBuffer buffer = new JitterBuffer();
        final float[] out = new float[Frames.SAMPLES];
        final Random random;
        final double period;
        long sent;
        long arrives;

        Sender(double partsPerMillion) {
            period = Frames.NANOS * (1 + partsPerMillion / 1e6);
            random = new Random((long) partsPerMillion);
        }

        /** The age in milliseconds of what plays now, or NaN where that cannot be told. */
        double play(long now, boolean stalled) {
            while (!stalled && arrives <= now) {
                buffer.write(FRAMES[(int) (sent++ % CYCLE)], Frames.SAMPLES, Math.max(arrives, now - Frames.NANOS));
                arrives = Math.max(arrives, (long) (sent * period) + random.nextInt(4_000_000));
            }
            buffer.read(out, now);
            float height = (out[0] - 0.25f) * 1_024;
            int rest = 0;
            while (rest < Frames.SAMPLES && out[rest] == out[0]) {
                rest++;
            }
            boolean whole = height >= 0
                    && height == (int) height
                    && (rest == Frames.SAMPLES || out[rest] == out[0] + 1 / 1_024f);
            if (!whole || out[Frames.SAMPLES - 1] != out[Math.min(rest, Frames.SAMPLES - 1)]) {
                return Double.NaN;
            }
            long frame = sent - 1 - Math.floorMod(sent - 1 - (long) height, CYCLE);
            return (now - (frame + 1 - (double) rest / Frames.SAMPLES) * period) / 1e6;
        }
    }

    @Test
    void aMarginRidesOutAStallAndIsShedWhenItIsNoLongerWanted() {
        Sender sender = new Sender(0);
        for (long now = 0; now < 8 * SECOND; now += Frames.NANOS) {
            sender.buffer.keepInHand(now >= SECOND && now < 3 * SECOND ? 120 : 0);
            sender.play(now, now >= 2 * SECOND && now < 2 * SECOND + 5 * Frames.NANOS);
        }
        assertThat(sender.buffer.underruns()).isZero();
        assertThat(sender.buffer.delayMillis()).isLessThan(35);
    }

    @Test
    void fourHoursOfDriftStallsAndBurstsLeaveNoDelayBehind() {
        Sender fast = new Sender(-200);
        Sender slow = new Sender(200);
        Random random = new Random(7);
        long stallStart = 60 * SECOND;
        long stallEnd = stallStart + SECOND;
        long lastStallEnd = 0;
        double worst = 0;
        double worstAtRest = 0;
        double furthestApart = 0;
        long compared = 0;
        for (long now = 0; now < 4 * 3_600 * SECOND; now += Frames.NANOS) {
            if (now >= stallEnd) {
                lastStallEnd = stallEnd;
                stallStart = now + (20 + random.nextInt(200)) * SECOND;
                stallEnd = stallStart + (60 + random.nextInt(1_000)) * 1_000_000L;
            }
            double one = fast.play(now, now >= stallStart);
            double other = slow.play(now, now >= stallStart);
            if (!Double.isNaN(one + other)) {
                worst = Math.max(worst, Math.max(one, other));
                if (now >= lastStallEnd + 5 * SECOND && now < stallStart) {
                    worstAtRest = Math.max(worstAtRest, Math.max(one, other));
                    furthestApart = Math.max(furthestApart, Math.abs(one - other));
                    compared++;
                }
            }
        }

        System.out.printf(
                "Delay: at most %.1f ms, %.1f ms from 5 s after a stall; tracks at most %.1f ms apart%n",
                worst, worstAtRest, furthestApart);
        assertThat(compared).isGreaterThan(400_000);
        assertThat(worst).isLessThan(550);
        assertThat(worstAtRest).isLessThan(FLOOR_MS + 5);
        assertThat(furthestApart).isLessThan(20);
    }

    @Test
    void shedsAStallWithinFiveSecondsOfUnbrokenSoundWithoutAClick() {
        JitterBuffer buffer = new JitterBuffer();
        List<float[]> heard = new ArrayList<>();
        int sent = 0;
        for (int frame = 0; frame < 75 + 250; frame++) {
            for (; sent <= frame && (frame < 50 || frame >= 75); sent++) {
                buffer.write(Tones.frame(170, sent, Frames.RATE), Frames.SAMPLES, frame * Frames.NANOS);
            }
            heard.add(new float[Frames.SAMPLES]);
            buffer.read(heard.get(frame), frame * Frames.NANOS + 1_000_000);
        }

        assertThat(buffer.underruns()).isEqualTo(1);
        assertThat((double) buffer.delayMillis()).isLessThan(FLOOR_MS);
        assertThat(Tones.sharpestCorner(Tones.join(heard))).isLessThan(0.008);
        assertThat(Tones.level(Tones.join(heard.subList(80, 300)), 170))
                .as("its pitch is kept")
                .isCloseTo(Tones.LEVEL_DB, within(3.0));
    }

    @Test
    void aSenderThatSendsNothingInSilenceLosesNoWord() {
        JitterBuffer buffer = new JitterBuffer();
        float[] out = new float[Frames.SAMPLES];
        int sounding = 0;
        for (int frame = 0; frame < 400; frame++) {
            if (frame % 100 < 20) {
                buffer.write(Tones.frame(200, frame, Frames.RATE), Frames.SAMPLES, frame * Frames.NANOS);
            }
            buffer.read(out, frame * Frames.NANOS + 7_000_000);
            sounding += Samples.rms(out) > 0.05 ? 1 : 0;
        }

        assertThat(sounding).isBetween(76, 88);
        assertThat(buffer.shedMillis()).isLessThan(80);
    }
}

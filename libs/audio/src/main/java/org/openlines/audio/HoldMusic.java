package org.openlines.audio;

/**
 * The studio's own hold music: eight bars of soft electric piano in F major, pitched for a telephone's band. Notes
 * that ring past the end wrap round to the start, so the loop has no seam.
 */
public final class HoldMusic {
    private static final double BEAT_SECONDS = 0.75;
    private static final int BEATS_IN_BAR = 4;
    private static final double RING_SECONDS = 2.4;
    private static final float PEAK = 0.25f;
    private static final int REST = 0;

    /** MIDI notes, root first: Fmaj7, Am7, B♭maj7, C9, Dm7, Am7, Gm7, C7sus. */
    private static final int[][] CHORDS = {
        {53, 60, 64, 69}, {57, 60, 64, 67}, {58, 62, 65, 69}, {60, 62, 67, 70},
        {50, 60, 65, 69}, {57, 60, 64, 67}, {55, 62, 65, 70}, {60, 65, 67, 70}
    };

    /** The chord's note for each half beat. */
    private static final int[] ARPEGGIO = {0, 1, 2, 3, 2, 1, 2, 3};

    private static final int[][] MELODY = {
        {72, REST, 77, 76}, {72, REST, REST, 69}, {74, REST, 77, 81}, {79, REST, REST, REST},
        {77, REST, 81, 77}, {76, REST, 72, REST}, {74, 77, 74, 70}, {72, REST, REST, REST}
    };

    private HoldMusic() {}

    /** Makes the 24 s loop anew, so keep the result. */
    public static short[] loop(int rate) {
        float[] mix = new float[(int) (CHORDS.length * BEATS_IN_BAR * BEAT_SECONDS * rate)];
        for (int bar = 0; bar < CHORDS.length; bar++) {
            for (int half = 0; half < ARPEGGIO.length; half++) {
                double beat = bar * BEATS_IN_BAR + half / 2.0;
                strike(mix, rate, beat, CHORDS[bar][ARPEGGIO[half]], half == 0 ? 0.6 : 0.3);
                if (half % 2 == 0 && MELODY[bar][half / 2] != REST) {
                    strike(mix, rate, beat, MELODY[bar][half / 2], 0.65);
                }
            }
        }
        float loudest = 0;
        for (float sample : mix) {
            loudest = Math.max(loudest, Math.abs(sample));
        }
        for (int i = 0; i < mix.length; i++) {
            mix[i] *= PEAK / loudest;
        }
        return Pcm.toShorts(mix, mix.length);
    }

    /** Three partials, the higher ones dying sooner. Each is a damped oscillator, which needs no sine per sample. */
    private static void strike(float[] mix, int rate, double beat, int note, double level) {
        int start = (int) (beat * BEAT_SECONDS * rate);
        int length = (int) (RING_SECONDS * rate);
        double attack = 0.012 * rate;
        double hertz = 440 * Math.pow(2, (note - 69) / 12.0);
        for (int partial = 1; partial <= 3; partial++) {
            double angle = 2 * Math.PI * hertz * partial / rate;
            double damping = Math.exp(-1.3 * partial / rate);
            double pull = 2 * damping * Math.cos(angle);
            double before = 0;
            double now = level / (partial * partial) * Math.sin(angle);
            for (int i = 0; i < length; i++) {
                double envelope = Math.min(1, Math.min(i / attack, 4.0 * (length - i) / length));
                mix[(start + i) % mix.length] += (float) (now * envelope);
                double next = pull * now - damping * damping * before;
                before = now;
                now = next;
            }
        }
    }
}

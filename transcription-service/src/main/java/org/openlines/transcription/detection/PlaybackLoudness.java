package org.openlines.transcription.detection;

/** How loud an AI was in each 20 ms of the last two seconds. */
public final class PlaybackLoudness {
    static final long SLOT_MICROS = 20_000;
    static final float SILENT_DB = -100;
    private static final int SLOTS = 100;

    private final long[] slots = new long[SLOTS];
    private final float[] levelsDb = new float[SLOTS];

    /** The mean power, in dB below full scale. */
    public static float of(short[] samples) {
        long sum = 0;
        for (int sample : samples) {
            sum += (long) sample * sample;
        }
        return sum == 0 ? SILENT_DB : (float) (10 * Math.log10(sum / (32768.0 * 32768.0 * samples.length)));
    }

    /** Of two voices at one time, the louder counts. */
    public void add(long timeMicros, short[] samples) {
        long slot = timeMicros / SLOT_MICROS;
        float levelDb = Math.max(of(samples), at(timeMicros));
        slots[Math.floorMod(slot, SLOTS)] = slot;
        levelsDb[Math.floorMod(slot, SLOTS)] = levelDb;
    }

    float at(long timeMicros) {
        long slot = timeMicros / SLOT_MICROS;
        int index = Math.floorMod(slot, SLOTS);
        return slots[index] == slot ? levelsDb[index] : SILENT_DB;
    }
}

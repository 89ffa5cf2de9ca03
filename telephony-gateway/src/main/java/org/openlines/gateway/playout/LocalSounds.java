package org.openlines.gateway.playout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openlines.audio.HoldMusic;

/** What the gateway can play with every other service down. */
public final class LocalSounds {
    private static final Map<Integer, short[]> MUSIC = new ConcurrentHashMap<>();
    private static final String KEYPAD = "123A456B789C*0#D";
    private static final int[] ROW_HZ = {697, 770, 852, 941};
    private static final int[] COLUMN_HZ = {1209, 1336, 1477, 1633};
    private static final int TONE_PEAK = 7_000;

    private LocalSounds() {}

    /** Shared by all calls: do not change it. */
    public static short[] music(int rate) {
        return MUSIC.computeIfAbsent(rate, HoldMusic::loop);
    }

    static short[] silence(int millis, int rate) {
        return new short[millis * rate / 1_000];
    }

    static short[] beep(int rate) {
        return tone(400, rate, 1_000);
    }

    /** Keys go as tones, because only some carriers take them as messages. Any other character is a wait. */
    static List<short[]> keys(String digits, int rate) {
        List<short[]> pieces = new ArrayList<>();
        for (int i = 0; i < digits.length(); i++) {
            int key = KEYPAD.indexOf(digits.charAt(i));
            pieces.add(key < 0 ? silence(400, rate) : tone(160, rate, ROW_HZ[key / 4], COLUMN_HZ[key % 4]));
            pieces.add(silence(100, rate));
        }
        return pieces;
    }

    private static short[] tone(int millis, int rate, int... pitchesHz) {
        short[] samples = silence(millis, rate);
        double edge = rate * 0.004;
        for (int i = 0; i < samples.length; i++) {
            double sum = 0;
            for (int hertz : pitchesHz) {
                sum += Math.sin(2 * Math.PI * hertz * i / rate);
            }
            samples[i] = (short) (TONE_PEAK * sum * Math.min(1, Math.min(i, samples.length - i) / edge));
        }
        return samples;
    }
}

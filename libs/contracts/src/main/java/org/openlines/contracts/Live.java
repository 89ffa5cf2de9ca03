package org.openlines.contracts;

import java.util.Map;

/** For the console alone, and stale a moment later. */
public sealed interface Live extends Message {
    /** Peak levels in dBFS by leg, with {@link Legs#PROGRAMME} among them, and the seconds of delay in hand. */
    record Levels(Map<String, Float> peaks, double delaySeconds) implements Live {
        @Override
        public String key() {
            return "levels";
        }
    }

    /** Provisional text of a turn on air that is still going on. Empty text withdraws it. */
    record Caption(String leg, String text) implements Live {
        @Override
        public String key() {
            return leg;
        }
    }
}

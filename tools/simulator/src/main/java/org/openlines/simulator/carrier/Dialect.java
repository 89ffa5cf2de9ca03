package org.openlines.simulator.carrier;

import java.util.UUID;

/** Whose protocol a carrier speaks. */
public enum Dialect {
    TWILIO,
    SIGNALWIRE,
    TELNYX;

    /** @param prefix Twilio's two letters for this kind of thing */
    String newId(String prefix) {
        String id = UUID.randomUUID().toString();
        return switch (this) {
            case TWILIO -> prefix + id.replace("-", "");
            case SIGNALWIRE -> id;
            case TELNYX -> prefix.equals("CA") ? "v3:" + id.replace("-", "") : id;
        };
    }

    /** The rate of a caller's own audio. */
    int rate() {
        return this == SIGNALWIRE ? 16_000 : 8_000;
    }
}

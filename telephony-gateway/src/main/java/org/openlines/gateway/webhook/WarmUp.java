package org.openlines.gateway.webhook;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.AudioFrame;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.Codec;
import org.openlines.gateway.carrier.Webhook;
import org.openlines.gateway.playout.Sounds;

/** Loads and runs what a call needs before the gateway is ready, so that the first caller does not wait for it. */
public final class WarmUp {
    private WarmUp() {}

    public static void run(Carriers carriers) {
        for (Carrier carrier : carriers.all()) {
            carrier.signed(new Webhook("/", header -> "0", new byte[0]));
            new Instructions(carrier).say("Hello").stream(Map.of(Carrier.TOKEN, "token"), "resume");
        }
        for (Codec codec : Codec.values()) {
            short[] second = Arrays.copyOf(Sounds.music(codec.rate()), codec.rate());
            AudioFrame frame = AudioFrame.live("warm-up", codec.rate(), 0, 0, codec.decode(codec.encode(second)));
            AudioBatch.decode(AudioBatch.encode(List.of(frame)));
        }
    }
}

package org.openlines.gateway.webhook;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.AudioFrame;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.StreamCodec;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.gateway.playout.LocalSounds;

/** Loads and runs what a call needs before the gateway is ready, so that the first caller does not wait for it. */
public final class CallPathPreloader {
    private CallPathPreloader() {}

    public static void run(Carriers carriers) {
        for (Carrier carrier : carriers.all()) {
            carrier.signed(new WebhookRequest("/", header -> "0", new byte[0]));
            new TwimlBuilder(carrier).say("Hello").stream(Map.of(Carrier.TOKEN, "token"), "resume");
        }
        for (StreamCodec codec : StreamCodec.values()) {
            short[] second = Arrays.copyOf(LocalSounds.music(codec.rate()), codec.rate());
            AudioFrame frame = AudioFrame.live("warm-up", codec.rate(), 0, 0, codec.decode(codec.encode(second)));
            AudioBatch.decode(AudioBatch.encode(List.of(frame)));
        }
    }
}

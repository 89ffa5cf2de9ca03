package org.openlines.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Map;
import org.openlines.audio.Pcm;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;

/** The studio that the launcher's environment describes. Closing it hangs up the calls made through it. */
final class StudioConnection implements AutoCloseable {
    private static final int SPEECH_RATE = 8_000;

    private final Carrier carrier;
    private final Events events;

    StudioConnection() {
        URI gateway = URI.create(setting("OPENLINES_URL_TELEPHONY_GATEWAY"));
        carrier = new Carrier(Account.simulated(setting("OPENLINES_SIMULATOR_TOKEN")), gateway, gateway);
        Api api =
                Api.anonymous(URI.create(setting("OPENLINES_URL_DASHBOARD"))).withToken(setting("OPENLINES_API_TOKEN"));
        try {
            api.get("/api/queue");
        } catch (IllegalStateException e) {
            throw new IllegalStateException("The studio at " + api + " does not answer. Start it with ./openlines.", e);
        }
        events = Events.open(api);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    Carrier carrier() {
        return carrier;
    }

    /** The line's state; empty until there is a line. One who is taken holds until their voice is let on air. */
    String state(String callSid) {
        return events.state("line/" + callSid)
                .map(line -> {
                    String state = line.path("state").asText();
                    return state.equals("on_air")
                                    && !line.at("/path/bus").asText().equals("air")
                            ? "holding"
                            : state;
                })
                .orElse("");
    }

    Events events() {
        return events;
    }

    Sound speech(String text, String gender, int variant) {
        Api tts = Api.anonymous(URI.create(setting("OPENLINES_URL_TTS_SERVICE")))
                .withHeader("X-OpenLines-Token", setting("OPENLINES_INTERNAL_TOKEN"));
        JsonNode voice = Trees.object("id", "piper", "gender", gender, "variant", variant, "pronunciations", Map.of());
        byte[] pcm = tts.send("POST", "/internal/speech", "text", text, "rate", SPEECH_RATE, "voice", voice)
                .ok()
                .bytes();
        return new Sound(Pcm.fromBytes(pcm), SPEECH_RATE);
    }

    @Override
    public void close() {
        carrier.close();
        events.close();
    }

    private static String setting(String name) {
        String value = System.getenv(name);
        if (value == null || value.isBlank()) {
            throw new IllegalStateException(name + " is not set. Run this through ./openlines, which sets it.");
        }
        return value;
    }
}

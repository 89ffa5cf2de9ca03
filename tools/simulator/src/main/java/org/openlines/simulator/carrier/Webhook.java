package org.openlines.simulator.carrier;

import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** The gateway's answer to one request of the carrier. */
public record Webhook(String path, int status, String contentType, byte[] bytes, Duration took) {
    public String body() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public Verb twiml() {
        return Verb.response(body());
    }

    @Override
    public String toString() {
        return path + " " + status + " " + body();
    }
}

package org.openlines.simulator.carrier;

/**
 * The studio's account at one carrier.
 *
 * @param route the gateway's name for it, as in {@code /api/twilio/voice}
 * @param signingKey signs webhooks; for Telnyx an Ed25519 private key, PKCS #8 in Base64
 * @param apiKey what the REST API asks for
 */
public record Account(Dialect dialect, String route, String sid, String signingKey, String apiKey, String number) {
    /** Twilio's protocol on the gateway's route for calls that are shown as simulated. */
    public static Account simulated(String token) {
        return new Account(Dialect.TWILIO, "simulator", "AC" + "0".repeat(32), token, token, "+12125550100");
    }

    public Account signingWith(String otherKey) {
        return new Account(dialect, route, sid, otherKey, apiKey, number);
    }

    @Override
    public String toString() {
        return route;
    }
}

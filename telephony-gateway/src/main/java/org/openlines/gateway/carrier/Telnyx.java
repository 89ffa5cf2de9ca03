package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.twilio.twiml.voice.Stream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.InstantSource;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openlines.contracts.Settings;
import org.openlines.gateway.config.CarrierConfig.TelnyxSettings;
import org.openlines.service.PathSegments;
import org.openlines.service.Problem;

/** Telnyx's TeXML: Ed25519 signatures, either G.711 law, and messages that may arrive out of order. */
final class Telnyx implements Carrier {
    static final String NAME = "telnyx";

    private static final long REPLAY_WINDOW_SECONDS = 300;
    private static final String X509_PREFIX = "302a300506032b6570032100";
    private static final int KEY_BYTES = 32;

    private final URI gateway;
    private final PublicKey key;
    private final InstantSource clock;
    private final Optional<CarrierApi> api;

    private Telnyx(TelnyxSettings settings, URI gateway, PublicKey key, InstantSource clock) {
        this.gateway = gateway;
        this.key = key;
        this.clock = clock;
        this.api = TelnyxApi.from(settings, this);
    }

    static Optional<Carrier> from(TelnyxSettings settings, URI gateway, InstantSource clock) {
        return settings.publicKey().map(key -> new Telnyx(settings, gateway, publicKey(key), clock));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public URI gateway() {
        return gateway;
    }

    @Override
    public int rate() {
        return StreamCodec.PCMU.rate();
    }

    @Override
    public boolean signed(WebhookRequest webhook) {
        String signature = webhook.header("telnyx-signature-ed25519");
        String timestamp = webhook.header("telnyx-timestamp");
        if (signature == null || timestamp == null || !timestamp.matches("\\d{1,12}")) {
            return false;
        }
        if (Math.abs(clock.instant().getEpochSecond() - Long.parseLong(timestamp)) > REPLAY_WINDOW_SECONDS) {
            return false;
        }
        try {
            Signature verifier = Signature.getInstance("Ed25519");
            verifier.initVerify(key);
            verifier.update((timestamp + "|").getBytes(StandardCharsets.US_ASCII));
            verifier.update(webhook.body());
            return verifier.verify(Base64.getDecoder().decode(signature));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return false;
        }
    }

    @Override
    public boolean admits(WebhookRequest upgrade) {
        return true;
    }

    /** The parameters go in the address too, since Telnyx does not promise to hand them back. */
    @Override
    public Stream stream(Map<String, String> parameters) {
        String query = new TreeMap<>(parameters)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + PathSegments.escape(entry.getValue()))
                        .collect(Collectors.joining("&"));
        return StreamParameters.to(socketUrl("stream") + "?" + query, parameters)
                .option("codec", "PCMU")
                .option("bidirectionalMode", "rtp")
                .option("bidirectionalCodec", "PCMU")
                // Its own reconnection would bring a token that is used up.
                .option("enableReconnect", "false")
                .build();
    }

    @Override
    public Start start(JsonNode message, WebhookRequest upgrade) {
        JsonNode start = message.path("start");
        Map<String, String> parameters;
        try {
            parameters = new HashMap<>(upgrade.query());
        } catch (Problem broken) {
            throw new IllegalArgumentException("its address has a broken query", broken);
        }
        parameters.putAll(StreamParameters.parametersIn(start.path("custom_parameters")));
        StreamCodec inbound =
                switch (start.path("media_format").path("encoding").asText()) {
                    case "PCMU" -> StreamCodec.PCMU;
                    case "PCMA" -> StreamCodec.PCMA;
                    default -> throw new IllegalArgumentException("its audio is neither PCMU nor PCMA");
                };
        return new Start(null, parameters, inbound, StreamCodec.PCMU, false);
    }

    @Override
    public Optional<Text> text(WebhookRequest webhook) {
        JsonNode data = CarrierHttp.tree(new String(webhook.body(), StandardCharsets.UTF_8))
                .path("data");
        if (!data.path("event_type").asText().equals("message.received")) {
            return Optional.empty();
        }
        JsonNode payload = data.path("payload");
        return Optional.of(new Text(
                payload.path("from").path("phone_number").asText(),
                payload.path("text").asText()));
    }

    @Override
    public Optional<CarrierApi> api() {
        return api;
    }

    private static PublicKey publicKey(String base64) {
        try {
            byte[] raw = Base64.getDecoder().decode(base64);
            if (raw.length != KEY_BYTES) {
                throw new IllegalArgumentException("Not the length of a key");
            }
            byte[] encoded =
                    HexFormat.of().parseHex(X509_PREFIX + HexFormat.of().formatHex(raw));
            return KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new Settings.Invalid(
                    "TELNYX_PUBLIC_KEY is not a public key: copy the 44 characters from Telnyx's Keys page.");
        }
    }
}

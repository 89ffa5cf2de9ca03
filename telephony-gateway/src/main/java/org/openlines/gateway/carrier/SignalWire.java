package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.twilio.twiml.voice.Stream;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.openlines.contracts.Settings;
import org.openlines.gateway.config.CarrierConfig.SignalWireSettings;

/** SignalWire's Compatibility API: Twilio's protocol with wideband audio, and a key of its own for signatures. */
final class SignalWire implements Carrier {
    static final String NAME = "signalwire";

    private final URI gateway;
    private final TwilioSignature signature;
    private final StreamCodec wideband;
    private final StreamCodec asked;
    private final Optional<CarrierApi> api;

    private SignalWire(SignalWireSettings settings, URI gateway, String signingKey) {
        this.gateway = gateway;
        this.signature = new TwilioSignature(signingKey, gateway);
        this.wideband = CarrierSettingParser.isOther("SIGNALWIRE_L16_BYTE_ORDER", settings.byteOrder(), "little", "big")
                ? StreamCodec.L16_BIG_ENDIAN
                : StreamCodec.L16_LITTLE_ENDIAN;
        this.asked = CarrierSettingParser.isOther("SIGNALWIRE_CODEC", settings.codec(), "l16", "pcmu")
                ? StreamCodec.PCMU
                : wideband;
        this.api = account(settings).map(account -> new TwilioApi(this, account));
    }

    static Optional<Carrier> from(SignalWireSettings settings, URI gateway) {
        return settings.signingKey().map(key -> new SignalWire(settings, gateway, key));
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
        return asked.rate();
    }

    @Override
    public boolean signed(WebhookRequest webhook) {
        String own = webhook.header("X-SignalWire-Signature");
        return signature.covers(webhook, own != null ? own : webhook.header(TwilioSignature.HEADER));
    }

    @Override
    public boolean admits(WebhookRequest upgrade) {
        return true;
    }

    @Override
    public Stream stream(Map<String, String> parameters) {
        return StreamParameters.to(socketUrl("stream"), parameters)
                .option("codec", asked == StreamCodec.PCMU ? "PCMU@8000h" : "L16@16000h")
                .option("realtime", "true")
                .option("authBearerToken", parameters.get(TOKEN))
                .build();
    }

    @Override
    public Start start(JsonNode message, WebhookRequest upgrade) {
        JsonNode start = message.path("start");
        Map<String, String> parameters = StreamParameters.twilioParameters(start);
        String bearer = upgrade.header("Authorization");
        if (bearer != null) {
            parameters.putIfAbsent(TOKEN, bearer.replaceFirst("^Bearer ", ""));
        }
        JsonNode format = start.path("mediaFormat");
        StreamCodec codec =
                format.path("encoding").asText().equalsIgnoreCase("audio/x-L16") ? wideband : StreamCodec.PCMU;
        if (format.path("sampleRate").asInt(codec.rate()) != codec.rate()) {
            throw new IllegalArgumentException("its sample rate is not the one that was asked for");
        }
        return new Start(start.path("streamSid").asText(), parameters, codec, codec, true);
    }

    @Override
    public Optional<CarrierApi> api() {
        return api;
    }

    private static Optional<TwilioApi.Account> account(SignalWireSettings settings) {
        Optional<String> project = settings.projectId();
        Optional<String> token = settings.token();
        Optional<String> host = CarrierSettingParser.url("SIGNALWIRE_API_URL", settings.apiUrl())
                .or(() -> settings.space().map(SignalWire::spaceUrl));
        if (project.isEmpty() || token.isEmpty() || host.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new TwilioApi.Account(
                project.get(),
                token.get(),
                host.get() + "/api/laml",
                path -> path.replaceFirst("\\.json$", ""),
                CarrierSettingParser.numbers("SIGNALWIRE_PHONE", settings.phoneNumbers())));
    }

    /** People paste the space's name, its host or its address. */
    private static String spaceUrl(String space) {
        String host = space.replaceFirst("^https?://", "").replaceFirst("/.*", "");
        if (!host.matches("[A-Za-z0-9.-]+")) {
            throw new Settings.Invalid("SIGNALWIRE_SPACE is not a space: give one such as example.signalwire.com.");
        }
        return "https://" + (host.contains(".") ? host : host + ".signalwire.com");
    }
}

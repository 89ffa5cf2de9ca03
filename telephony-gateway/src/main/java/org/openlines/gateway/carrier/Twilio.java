package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.twilio.twiml.voice.Stream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.openlines.gateway.config.CarrierConfig.TwilioSettings;

/** Twilio, and the studio's simulator, which speaks its protocol. */
public final class Twilio implements Carrier {
    public static final String NAME = "twilio";
    public static final String SIMULATOR = "simulator";

    private final String name;
    private final URI gateway;
    private final TwilioSignature signature;
    private final Optional<CarrierApi> api;

    private Twilio(String name, URI gateway, String key, Optional<TwilioApi.Account> account) {
        this.name = name;
        this.gateway = gateway;
        this.signature = new TwilioSignature(key, gateway);
        this.api = account.map(known -> new TwilioApi(this, known));
    }

    static Optional<Carrier> from(TwilioSettings settings, URI gateway) {
        return settings.authToken().map(token -> {
            String base = CarrierSettingParser.url("TWILIO_API_URL", settings.apiUrl())
                    .orElse("https://api.twilio.com");
            List<String> numbers = CarrierSettingParser.numbers("TWILIO_PHONE_NUMBER", settings.phoneNumbers());
            Optional<TwilioApi.Account> account = settings.accountSid()
                    .map(sid -> new TwilioApi.Account(sid, token, base, UnaryOperator.identity(), numbers));
            return new Twilio(NAME, gateway, token, account);
        });
    }

    static Carrier simulator(String token, URI gateway) {
        return new Twilio(SIMULATOR, gateway, token, Optional.empty());
    }

    @Override
    public String name() {
        return name;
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
        return signature.covers(webhook, webhook.header(TwilioSignature.HEADER));
    }

    @Override
    public boolean admits(WebhookRequest upgrade) {
        String given = upgrade.header(TwilioSignature.HEADER);
        return given == null || signature.coversUpgrade(upgrade, given);
    }

    @Override
    public Stream stream(Map<String, String> parameters) {
        return StreamParameters.to(socketUrl("stream"), parameters).build();
    }

    @Override
    public Start start(JsonNode message, WebhookRequest upgrade) {
        JsonNode start = message.path("start");
        String streamSid =
                start.path("streamSid").asText(message.path("streamSid").asText());
        return new Start(streamSid, StreamParameters.twilioParameters(start), StreamCodec.PCMU, StreamCodec.PCMU, true);
    }

    @Override
    public boolean relays() {
        return true;
    }

    @Override
    public Optional<CarrierApi> api() {
        return api;
    }

    /** By default Twilio gives up after two attempts to connect, and after any 5xx from a tunnel. */
    @Override
    public String vitalUrl(String route) {
        return url(route) + "#rc=5&rp=all";
    }
}

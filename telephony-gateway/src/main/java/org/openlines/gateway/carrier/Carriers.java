package org.openlines.gateway.carrier;

import java.net.URI;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.gateway.config.CarrierConfig;
import org.openlines.service.config.SettingMappings;

/** The carriers whose secret is set. Any other is refused outright. */
public final class Carriers {
    /** Every carrier's name, as a regular expression for routes. */
    public static final String ROUTE = "twilio|signalwire|telnyx|simulator";

    /** Those that can be given outbound calls and texts. */
    public static final List<String> REAL = List.of(Twilio.NAME, SignalWire.NAME, Telnyx.NAME);

    public static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{6,14}");

    private final List<Carrier> all;

    /**
     * @param local the gateway's address inside the studio, which the simulator calls
     * @throws Settings.Invalid naming the setting at fault
     */
    public Carriers(CarrierConfig config, Optional<URI> publicUrl, URI local, InstantSource clock) {
        URI outside = publicUrl.orElse(local);
        all = Stream.of(
                        Twilio.from(config.twilio(), outside),
                        SignalWire.from(config.signalWire(), outside),
                        Telnyx.from(config.telnyx(), outside, clock),
                        config.simulatorToken().map(token -> Twilio.simulator(token, local)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** For a command, which runs without Quarkus. */
    public static Carriers from(Settings settings, InstantSource clock) {
        return new Carriers(
                SettingMappings.of(CarrierConfig.class, settings),
                settings.publicUrl(),
                Service.TELEPHONY_GATEWAY.url(settings),
                clock);
    }

    public List<Carrier> all() {
        return all;
    }

    /** The REST sides by carrier, in the order of {@link #REAL}. */
    public Map<String, CarrierApi> apis() {
        Map<String, CarrierApi> apis = new LinkedHashMap<>();
        all.forEach(carrier -> carrier.api().ifPresent(api -> apis.put(carrier.name(), api)));
        return apis;
    }

    public Optional<Carrier> named(String name) {
        return all.stream().filter(carrier -> carrier.name().equals(name)).findFirst();
    }
}

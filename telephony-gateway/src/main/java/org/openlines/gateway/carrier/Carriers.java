package org.openlines.gateway.carrier;

import java.net.URI;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;

/** The carriers whose secret is set. Any other is refused outright. */
public final class Carriers {
    /** Every carrier's name, as a regular expression for routes. */
    public static final String ROUTE = "twilio|signalwire|telnyx|simulator";

    /** Those that can be given outbound calls and texts. */
    public static final List<String> REAL = List.of(Twilio.NAME, SignalWire.NAME, Telnyx.NAME);

    public static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{6,14}");

    private final List<Carrier> all;

    /** @throws Settings.Invalid naming the setting at fault */
    public Carriers(Settings settings, InstantSource clock) {
        URI local = settings.url(Service.TELEPHONY_GATEWAY.urlSetting())
                .orElse(URI.create("http://127.0.0.1:" + settings.number("OPENLINES_HTTP_PORT", 8080, 1, 65_535)));
        URI outside = settings.publicUrl().orElse(local);
        all = Stream.of(
                        Twilio.from(settings, outside),
                        SignalWire.from(settings, outside),
                        Telnyx.from(settings, outside, clock),
                        Twilio.simulator(settings, local))
                .flatMap(Optional::stream)
                .toList();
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

    /** A list with commas between, written as a carrier's console shows numbers. */
    static List<String> numbers(Settings settings, String name) {
        List<String> numbers = settings.text(name).stream()
                .flatMap(list -> Arrays.stream(list.split("[,;]", -1)))
                .map(number -> number.replaceAll("[\\p{Z}\\s\\p{Pd}().\\p{Cf}]", ""))
                .filter(number -> !number.isEmpty())
                .toList();
        if (!numbers.stream().allMatch(E164.asMatchPredicate())) {
            throw new Settings.Invalid(name + " is not a phone number: give it with its country, as +12125550100.");
        }
        return numbers;
    }
}

package org.openlines.gateway.doctor;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.openlines.contracts.Settings;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.CarrierApi;
import org.openlines.gateway.carrier.CarrierFailure;
import org.openlines.gateway.carrier.Carriers;

/**
 * The carriers' part of {@code ./openlines doctor}: checks each one's credentials and its numbers' webhooks, and with
 * {@code --fix} points those at the gateway. It needs no running studio. Each line begins with ok, warn or fail.
 */
public final class CarrierDoctor {
    /** @param settings the carrier's own: the secret that checks its webhooks first, then those for its REST side */
    private record RequiredSettings(String carrier, List<String> settings) {}

    private static final List<RequiredSettings> REQUIRED = List.of(
            new RequiredSettings("twilio", List.of("TWILIO_AUTH_TOKEN", "TWILIO_ACCOUNT_SID", "TWILIO_PHONE_NUMBER")),
            new RequiredSettings(
                    "signalwire",
                    List.of(
                            "SIGNALWIRE_SIGNING_KEY",
                            "SIGNALWIRE_PROJECT_ID",
                            "SIGNALWIRE_TOKEN",
                            "SIGNALWIRE_SPACE",
                            "SIGNALWIRE_PHONE")),
            new RequiredSettings(
                    "telnyx",
                    List.of("TELNYX_PUBLIC_KEY", "TELNYX_ACCOUNT_SID", "TELNYX_API_KEY", "TELNYX_PHONE_NUMBER")));

    private final Settings settings;
    private final boolean fix;
    private final List<String> findings = new ArrayList<>();

    private CarrierDoctor(Settings settings, boolean fix) {
        this.settings = settings;
        this.fix = fix;
    }

    public static void main(String[] arguments) {
        // Quarkus's own launcher does this. Without it, its log manager complains among the findings.
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        List<String> findings =
                examine(Settings.fromEnvironment(), List.of(arguments).contains("--fix"));
        findings.forEach(System.out::println);
        System.exit(findings.stream().anyMatch(line -> line.startsWith("fail ")) ? 1 : 0);
    }

    static List<String> examine(Settings settings, boolean fix) {
        CarrierDoctor doctor = new CarrierDoctor(settings, fix);
        try {
            Carriers carriers = Carriers.from(settings, InstantSource.system());
            REQUIRED.forEach(required -> doctor.check(required, carriers));
        } catch (Settings.Invalid e) {
            doctor.findings.add("fail " + e.getMessage());
        }
        if (doctor.findings.isEmpty()) {
            doctor.findings.add(
                    "warn No carrier is set up, so only browsers can call in. docs/twilio.md connects a number.");
        }
        return doctor.findings;
    }

    private void check(RequiredSettings required, Carriers carriers) {
        List<String> missing = required.settings().stream()
                .filter(name -> settings.text(name).isEmpty())
                .toList();
        if (missing.size() == required.settings().size()) {
            return;
        }
        Carrier carrier = carriers.named(required.carrier()).orElse(null);
        if (carrier == null) {
            report("fail", required.carrier(), "every call is refused. Set " + String.join(", ", missing) + ".");
            return;
        }
        CarrierApi api = carrier.api().orElse(null);
        if (api == null || api.numbers().isEmpty()) {
            report(
                    "warn",
                    carrier.name(),
                    "it takes calls, but cannot dial, text or be checked. Set " + String.join(", ", missing) + ".");
        } else if (accepts(carrier.name(), api, required)) {
            api.numbers().forEach(number -> checkNumber(carrier, api, number));
        }
    }

    private boolean accepts(String carrier, CarrierApi api, RequiredSettings required) {
        try {
            api.probe();
        } catch (CarrierFailure e) {
            String mend = e.kind() == CarrierFailure.Kind.UNAVAILABLE || e.kind() == CarrierFailure.Kind.UNCERTAIN
                    ? " Check the network and try again."
                    : " Check " + String.join(", ", required.settings()) + ".";
            report("fail", carrier, e.getMessage() + mend);
            return false;
        }
        report("ok", carrier, "the credentials are accepted.");
        return true;
    }

    private void checkNumber(Carrier carrier, CarrierApi api, String number) {
        String subject = carrier.name() + " " + number;
        if (settings.publicUrl().isEmpty()) {
            report("fail", subject, "calls cannot reach the gateway. Set OPENLINES_PUBLIC_URL to its public address.");
            return;
        }
        try {
            CarrierApi.Hooks hooks = api.hooks(number);
            boolean mending = fix && !hooks.faults().isEmpty();
            if (mending) {
                hooks.mend();
            }
            List<String> faults = (mending ? api.hooks(number) : hooks).faults();
            if (faults.isEmpty()) {
                report("ok", subject, "calls " + (mending ? "now " : "") + "go to " + carrier.url("voice"));
            } else {
                String mend = fix ? "Change it in the carrier's console." : "./openlines doctor --fix changes it.";
                report("fail", subject, String.join("; ", faults) + ". " + mend);
            }
        } catch (CarrierFailure e) {
            report("fail", subject, String.valueOf(e.getMessage()));
        }
    }

    private void report(String verdict, String subject, String finding) {
        findings.add(verdict + " " + subject + ": " + finding.replaceAll("\\p{Cntrl}", " "));
    }
}

package org.openlines.system.carriers;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;

/** Scenarios that run on every carrier side by side. */
abstract class CarrierTest extends SystemTest {
    protected static final Map<Dialect, Double> TONES =
            Map.of(Dialect.TWILIO, TONE_B, Dialect.SIGNALWIRE, TONE_C, Dialect.TELNYX, TONE_D);

    protected static void onEachCarrier(Consumer<Dialect> scenario) {
        SideBySide.run(List.of(Dialect.values()), scenario);
    }

    protected final Call call(Dialect dialect, Quirk... quirks) {
        return studio.call(dialect, studio.newNumber(), quirks);
    }

    protected final Call callOnAir(Dialect dialect, Quirk... quirks) {
        Call call = call(dialect, quirks);
        studio.take(call);
        studio.awaitLine(call.sid(), line -> line.at("/path/bus").asText().equals("air"));
        return call;
    }
}

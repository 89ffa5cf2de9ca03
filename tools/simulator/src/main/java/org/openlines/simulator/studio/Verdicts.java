package org.openlines.simulator.studio;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.openlines.simulator.Wait;

/** What held and what broke under one fault, in the order judged. */
public final class Verdicts {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration AFTER_A_BREAK = Duration.ofSeconds(4);
    private static final Duration ASK_EVERY = Duration.ofMillis(200);

    private final Map<String, Boolean> verdicts = new LinkedHashMap<>();

    /** For what is settled already. */
    public void judge(String what, boolean holds) {
        verdicts.put(what, holds);
    }

    /** For what may take a while to come true. After one thing has broken, the rest have had their time. */
    public void expect(String what, BooleanSupplier holds) {
        try {
            Wait.until(() -> what, broken().isEmpty() ? PATIENCE : AFTER_A_BREAK, () -> ask(holds));
            judge(what, true);
        } catch (Wait.TimedOut e) {
            judge(what, false);
        }
    }

    public List<String> held() {
        return verdicts.keySet().stream().filter(verdicts::get).toList();
    }

    public List<String> broken() {
        return verdicts.keySet().stream().filter(what -> !held().contains(what)).toList();
    }

    private static boolean ask(BooleanSupplier holds) {
        try {
            if (holds.getAsBoolean()) {
                return true;
            }
        } catch (IllegalStateException | Wait.TimedOut notAnsweringYet) {
            // A service that is up may still be reconnecting to the one that died.
        }
        Wait.sleep(ASK_EVERY);
        return false;
    }
}

package org.openlines.gateway.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An agent learns that a call is connected at the same moment as the gateway does, so its first words can get here
 * before the call is registered. They are kept for a moment. Confined to the {@link CallThread}.
 */
final class EarlySpeech {
    private static final long KEPT_MS = 2_000;
    private static final int MAX_PER_CALL = 256;

    private record Kept(long untilMs, List<Consumer<CallSession>> deliveries) {}

    private final Map<String, Kept> byCall = new HashMap<>();

    void expect(String callSid, long nowMs) {
        byCall.values().removeIf(kept -> kept.untilMs() < nowMs);
        byCall.put(callSid, new Kept(nowMs + KEPT_MS, new ArrayList<>()));
    }

    /** Drops what is for any other leg: a persona's, or a call on another gateway. */
    void keep(String leg, Consumer<CallSession> delivery, long nowMs) {
        Kept kept = byCall.get(leg);
        if (kept != null && nowMs <= kept.untilMs() && kept.deliveries().size() < MAX_PER_CALL) {
            kept.deliveries().add(delivery);
        }
    }

    void handTo(String callSid, CallSession session, long nowMs) {
        Kept kept = byCall.remove(callSid);
        if (kept != null && nowMs <= kept.untilMs()) {
            kept.deliveries().forEach(delivery -> delivery.accept(session));
        }
    }
}

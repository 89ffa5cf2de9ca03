package org.openlines.gateway.outbound;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.gateway.carrier.CarrierFailure;

/** Which carriers this replica finds degraded. One stays so until a probe or a request succeeds. */
public final class CarrierHealth {
    public interface Listener {
        /** @param fault absent once the carrier is well */
        void changed(String carrier, @Nullable String fault);
    }

    private final Map<String, String> faults = new HashMap<>();
    private final Listener listener;

    public CarrierHealth(Listener listener) {
        this.listener = listener;
    }

    public synchronized Optional<String> fault(String carrier) {
        return Optional.ofNullable(faults.get(carrier));
    }

    synchronized void succeeded(String carrier) {
        if (faults.remove(carrier) != null) {
            listener.changed(carrier, null);
        }
    }

    /** A refusal of one number says nothing about the carrier. */
    synchronized void failed(String carrier, CarrierFailure failure) {
        String fault = switch (failure.kind()) {
            case UNAVAILABLE -> "is busy or cannot be reached";
            case UNCERTAIN -> "does not answer properly";
            case DENIED -> "refuses the studio's credentials";
            case REFUSED, OPTED_OUT, GONE -> null;
        };
        if (fault == null) {
            succeeded(carrier);
        } else if (!fault.equals(faults.put(carrier, fault))) {
            listener.changed(carrier, fault);
        }
    }
}

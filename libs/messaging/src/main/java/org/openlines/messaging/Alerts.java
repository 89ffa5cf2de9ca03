package org.openlines.messaging;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Severity;

/** Raises and clears {@link Alert}s. Both may be repeated freely: only a change is sent. */
public final class Alerts {
    private final Publisher publisher;
    private final StateView state;
    private final Map<String, Optional<Alert>> sent = new HashMap<>();

    public Alerts(Publisher publisher, StateView state) {
        this.publisher = publisher;
        this.state = state;
    }

    public synchronized void raise(String id, Severity severity, String message) {
        Alert alert = new Alert(id, severity, message);
        if (!current(id).equals(Optional.of(alert))) {
            sent.put(id, Optional.of(alert));
            publisher.publish(alert);
        }
    }

    /** Also clears one that an earlier run of the service left. */
    public synchronized void clear(String id) {
        if (current(id).isPresent()) {
            sent.put(id, Optional.empty());
            publisher.remove(Alert.keyOf(id));
        }
    }

    private Optional<Alert> current(String id) {
        return sent.getOrDefault(id, state.get(Alert.keyOf(id), Alert.class));
    }
}

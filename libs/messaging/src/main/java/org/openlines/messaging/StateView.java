package org.openlines.messaging;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.Show;
import org.openlines.contracts.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest {@link State} under each key. Reads are safe from any thread. */
public final class StateView {
    /** Called in order and never concurrently. It must not block. */
    public interface Listener {
        /** {@code before} is absent for a new key, and {@code after} for a removed one. */
        void changed(@Nullable State before, @Nullable State after);
    }

    private static final Logger LOG = LoggerFactory.getLogger(StateView.class);

    private final Map<String, State> states = new ConcurrentHashMap<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();

    public <T extends State> Optional<T> get(String key, Class<T> type) {
        return Optional.ofNullable(states.get(key)).filter(type::isInstance).map(type::cast);
    }

    public <T extends State> List<T> all(Class<T> type) {
        return states.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    public Optional<Line> line(String callSid) {
        return get(Line.keyOf(callSid), Line.class);
    }

    public Optional<Show> show() {
        return get(Show.KEY, Show.class);
    }

    /** Tells the listener of everything there is, and then of each change. */
    public synchronized void listen(Listener listener) {
        listeners.add(listener);
        states.values().forEach(state -> tell(listener, null, state));
    }

    /** A repeat, or an older version of a line, changes nothing. */
    public synchronized void put(State state) {
        State before = states.get(state.key());
        boolean older = before instanceof Line held && state instanceof Line line && line.version() < held.version();
        if (!older && !state.equals(before)) {
            states.put(state.key(), state);
            listeners.forEach(listener -> tell(listener, before, state));
        }
    }

    public synchronized void remove(String key) {
        State before = states.remove(key);
        if (before != null) {
            listeners.forEach(listener -> tell(listener, before, null));
        }
    }

    private static void tell(Listener listener, @Nullable State before, @Nullable State after) {
        try {
            listener.changed(before, after);
        } catch (RuntimeException e) {
            LOG.error("A listener failed on a change of state", e);
        }
    }
}

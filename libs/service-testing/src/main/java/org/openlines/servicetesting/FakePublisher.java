package org.openlines.servicetesting;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Message;
import org.openlines.contracts.State;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** A publisher for unit tests. It records every message, and applies states to its own view at once. */
public class FakePublisher implements Publisher {
    public final StateView state = new StateView();

    private final List<Message> sent = new CopyOnWriteArrayList<>();

    @Override
    public CompletableFuture<Void> submit(Message message) {
        sent.add(message);
        if (message instanceof State fact) {
            state.put(fact);
        }
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        state.remove(stateKey);
        return CompletableFuture.completedFuture(null);
    }

    /** A copy of all that was sent, in order. */
    public List<Message> sent() {
        return List.copyOf(sent);
    }

    public <T> List<T> sent(Class<T> type) {
        return sent.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Forgets what was sent. The view keeps its states. */
    public void clearSent() {
        sent.clear();
    }

    /** A new {@link Alerts} that publishes here. */
    public Alerts alerts() {
        return new Alerts(this, state);
    }

    /** The message of a raised alert, or else the empty string. */
    public String alert(String id) {
        return state.get(Alert.keyOf(id), Alert.class).map(Alert::message).orElse("");
    }
}

package org.openlines.router;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Message;
import org.openlines.contracts.State;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** A bus with no Kafka in it: states go straight to the view, and all messages into a list. */
public final class Loopback implements Publisher {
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

    public <T> List<T> sent(Class<T> type) {
        return sent.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Empty where there is none. */
    public String alert(String id) {
        return state.get(Alert.keyOf(id), Alert.class).map(Alert::message).orElse("");
    }
}

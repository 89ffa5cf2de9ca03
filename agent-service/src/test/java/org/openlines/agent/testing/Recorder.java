package org.openlines.agent.testing;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.contracts.Message;
import org.openlines.contracts.State;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** A publisher that keeps what it is given. */
public class Recorder implements Publisher {
    public final StateView state = new StateView();
    private final List<Message> messages = new CopyOnWriteArrayList<>();

    @Override
    public CompletableFuture<Void> submit(Message message) {
        messages.add(message);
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

    public <T> List<T> all(Class<T> type) {
        return messages.stream().filter(type::isInstance).map(type::cast).toList();
    }
}

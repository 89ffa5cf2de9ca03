package org.openlines.gateway;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.contracts.Message;
import org.openlines.messaging.Publisher;

/** Keeps what would have gone to Kafka. */
public final class Published implements Publisher {
    public final List<Message> messages = new CopyOnWriteArrayList<>();

    @Override
    public CompletableFuture<Void> submit(Message message) {
        messages.add(message);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        return CompletableFuture.completedFuture(null);
    }
}

package org.openlines.messaging;

import java.util.concurrent.CompletableFuture;
import org.openlines.contracts.Message;

/** Sends messages in the order given, without blocking. Safe from any thread but the mixer's. */
public interface Publisher {
    /** Completes once Kafka has the message for good. A failure is logged, so the result may be ignored. */
    CompletableFuture<Void> submit(Message message);

    /** Removes a {@link State} by its key. */
    CompletableFuture<Void> submitRemoval(String stateKey);

    @SuppressWarnings("FutureReturnValueIgnored")
    default void publish(Message message) {
        submit(message);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    default void remove(String stateKey) {
        submitRemoval(stateKey);
    }
}

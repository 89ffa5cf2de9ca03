package org.openlines.service;

import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import org.openlines.messaging.Unavailable;

/** Waiting for a future on a thread that may block. */
public final class Futures {
    private Futures() {}

    /** Throws the failure itself rather than a wrapper. */
    public static <T> T await(CompletionStage<T> future) {
        try {
            return future.toCompletableFuture().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped while waiting for an answer", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}

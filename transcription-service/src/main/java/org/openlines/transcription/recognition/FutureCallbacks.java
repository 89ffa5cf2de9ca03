package org.openlines.transcription.recognition;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Cancelling a {@link CompletableFuture} does not reach the work behind it unless it is passed on. */
final class FutureCallbacks {
    private FutureCallbacks() {}

    static void onCancel(CompletableFuture<?> future, Runnable action) {
        onEnd(future, (value, failure) -> {
            if (future.isCancelled()) {
                action.run();
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the action is the end of the chain
    static <T> void onEnd(CompletableFuture<T> future, BiConsumer<T, @Nullable Throwable> action) {
        future.whenComplete(action);
    }
}

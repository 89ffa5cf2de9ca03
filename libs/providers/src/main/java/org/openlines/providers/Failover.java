package org.openlines.providers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One request's pass through its candidate providers: each is tried in turn until one succeeds, and each outcome is
 * reported to the {@link ProviderChain}. Make one for each request, and run it once, in the form that fits the job:
 * {@link #start} with callbacks, {@link #callAsync} with futures, or {@link #call}, which blocks.
 */
public final class Failover {
    /** A job that throws {@link ProviderFailure} to pass the request on. */
    public interface BlockingJob<T> {
        T runWith(Provider provider) throws InterruptedException;
    }

    /** One provider's try. Report at most one outcome, and none if the request is cancelled. */
    public final class Attempt {
        private final Provider provider;
        private final boolean last;
        private final Consumer<Throwable> moveOn;

        private Attempt(Provider provider, boolean last, Consumer<Throwable> moveOn) {
            this.provider = provider;
            this.last = last;
            this.moveOn = moveOn;
        }

        public Provider provider() {
            return provider;
        }

        /** Whether no other provider is left to try. */
        public boolean isLast() {
            return last;
        }

        public void succeeded() {
            chain.succeeded(provider);
        }

        /** Reports the failure and, before returning, starts the next attempt or ends the request. */
        public void failed(Throwable cause) {
            chain.failed(provider, ProviderFailure.of(cause));
            moveOn.accept(cause);
        }
    }

    private final ProviderChain chain;
    private final Iterator<Provider> untried;

    /** @param candidates in the order to try them, usually from {@link ProviderChain#candidates} */
    public Failover(ProviderChain chain, List<Provider> candidates) {
        this.chain = chain;
        untried = candidates.iterator();
    }

    /**
     * @param begin starts one attempt
     * @param exhausted is given the last failure when no provider is left, or at once if there was none to try
     */
    public void start(Consumer<Attempt> begin, Consumer<Throwable> exhausted) {
        if (untried.hasNext()) {
            tryNext(begin, exhausted);
        } else {
            exhausted.accept(new ProviderFailure("is not set up", null));
        }
    }

    /** Fails with the last provider's failure. Cancelling the result cancels the running attempt and starts no other. */
    @SuppressWarnings("FutureReturnValueIgnored") // each callback is the end of its chain
    public <T> CompletableFuture<T> callAsync(Function<Provider, CompletableFuture<T>> job) {
        CompletableFuture<T> result = new CompletableFuture<>();
        start(
                attempt -> {
                    CompletableFuture<T> running = job.apply(attempt.provider());
                    result.whenComplete((value, failure) -> {
                        if (result.isCancelled()) {
                            running.cancel(false);
                        }
                    });
                    running.whenComplete((value, failure) -> {
                        if (failure == null) {
                            result.complete(value);
                            attempt.succeeded();
                        } else if (!result.isDone()) {
                            attempt.failed(failure);
                        }
                    });
                },
                result::completeExceptionally);
        return result;
    }

    /** Throws the last {@link ProviderFailure}. Any other exception ends the request and counts against no provider. */
    public <T> T call(BlockingJob<T> job) throws InterruptedException {
        Deque<Attempt> due = new ArrayDeque<>(1);
        start(due::add, last -> {
            throw ProviderFailure.of(last);
        });
        while (true) {
            Attempt attempt = due.remove();
            try {
                T result = job.runWith(attempt.provider());
                attempt.succeeded();
                return result;
            } catch (ProviderFailure e) {
                attempt.failed(e);
            }
        }
    }

    private void tryNext(Consumer<Attempt> begin, Consumer<Throwable> exhausted) {
        Provider provider = untried.next();
        boolean last = !untried.hasNext();
        begin.accept(new Attempt(provider, last, last ? exhausted : cause -> tryNext(begin, exhausted)));
    }
}

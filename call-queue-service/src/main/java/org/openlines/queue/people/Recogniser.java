package org.openlines.queue.people;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openlines.queue.flow.Arrivals;
import org.openlines.queue.numbers.Numbers;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Threads;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks a caller up by number, without letting a slow or absent PostgreSQL hold up their webhook. */
@Startup
@Singleton
public class Recogniser {
    private static final Logger LOG = LoggerFactory.getLogger(Recogniser.class);
    private static final long PATIENCE_MS = 100;

    private final ExecutorService lookups = Threads.bounded("recogniser", 2, 1_000);
    private final ScheduledExecutorService late =
            DevReload.stops(Executors.newSingleThreadScheduledExecutor(Threads.named("recogniser-late")));
    private final People people;
    private final NumberLists lists;
    private final Desk desk;

    Recogniser(People people, NumberLists lists, Desk desk) {
        this.people = people;
        this.lists = lists;
        this.desk = desk;
    }

    /** An answer that comes too late for this is put on the call's card when it comes. */
    public Optional<Arrivals.Known> recognise(String sid, String from) {
        String number = Numbers.ofCaller(from, desk.recall(board -> board.rules().country))
                .orElse(null);
        if (number == null || lists.has(NumberLists.Kind.BLOCKED, number)) {
            return Optional.empty();
        }
        CompletableFuture<Arrivals.Known> lookup = CompletableFuture.supplyAsync(() -> people.meet(number), lookups);
        try {
            return Optional.of(lookup.get(PATIENCE_MS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            applyLater(sid, lookup);
        } catch (ExecutionException e) {
            LOG.warn("A caller could not be looked up: {}", String.valueOf(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    @SuppressWarnings(
            "FutureReturnValueIgnored") // without it the card lacks history, and the call log links the person
    private void applyLater(String sid, CompletableFuture<Arrivals.Known> lookup) {
        lookup.thenAccept(known -> apply(sid, known, 10));
    }

    /** The call itself may still be on its way to the board. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void apply(String sid, Arrivals.Known known, int triesLeft) {
        boolean arrived = desk.decide(change -> {
            Arrivals.recognise(change, sid, known);
            return change.peek(sid).isPresent();
        });
        if (!arrived && triesLeft > 0) {
            late.schedule(() -> apply(sid, known, triesLeft - 1), PATIENCE_MS, TimeUnit.MILLISECONDS);
        }
    }
}

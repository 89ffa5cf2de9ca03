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
import org.openlines.queue.blocklist.NumberLists;
import org.openlines.queue.call.KnownCaller;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.QueueThreads;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks a caller up by number, without letting a slow or absent PostgreSQL hold up their webhook. */
@Startup
@Singleton
public class CallerLookup {
    private static final Logger LOG = LoggerFactory.getLogger(CallerLookup.class);
    private static final long WAIT_MS = 100;

    private final ExecutorService lookups = QueueThreads.bounded("recogniser", 2, 1_000);
    private final ScheduledExecutorService late =
            DevReload.stops(Executors.newSingleThreadScheduledExecutor(QueueThreads.named("recogniser-late")));
    private final PeopleTable people;
    private final NumberLists lists;
    private final BoardStore store;

    CallerLookup(PeopleTable people, NumberLists lists, BoardStore store) {
        this.people = people;
        this.lists = lists;
        this.store = store;
    }

    /** An answer that comes too late for this is put on the call's card when it comes. */
    public Optional<KnownCaller> recognise(String sid, String from) {
        String number = PhoneNumbers.ofCaller(from, store.readCached(board -> board.rules().country))
                .orElse(null);
        if (number == null || lists.has(NumberLists.Kind.BLOCKED, number)) {
            return Optional.empty();
        }
        CompletableFuture<KnownCaller> lookup = CompletableFuture.supplyAsync(() -> people.findOrAdd(number), lookups);
        try {
            return Optional.of(lookup.get(WAIT_MS, TimeUnit.MILLISECONDS));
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
    private void applyLater(String sid, CompletableFuture<KnownCaller> lookup) {
        lookup.thenAccept(known -> apply(sid, known, 10));
    }

    /** The call itself may still be on its way to the board. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void apply(String sid, KnownCaller known, int triesLeft) {
        boolean arrived = store.decide(change -> {
            change.findLive(sid).ifPresent(call -> call.card().recognise(known));
            return change.peek(sid).isPresent();
        });
        if (!arrived && triesLeft > 0) {
            late.schedule(() -> apply(sid, known, triesLeft - 1), WAIT_MS, TimeUnit.MILLISECONDS);
        }
    }
}

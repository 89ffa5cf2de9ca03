package org.openlines.queue.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Calls;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.EmptyLookups;
import org.openlines.queue.OwnRedis;
import org.openlines.queue.arrivals.ArrivalDecisions;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.service.Problem;

/** Decisions that are made while a commit is on its way to a real Redis. */
class GroupCommitTest {
    private static OwnRedis server;

    private final AtomicInteger commits = new AtomicInteger();
    private final AtomicInteger decisions = new AtomicInteger();
    private final CountDownLatch firstCommitMayGo = new CountDownLatch(1);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean holding;
    private volatile boolean failing;
    private BoardStore store;

    @BeforeAll
    static void startRedis() throws IOException {
        server = OwnRedis.start();
    }

    @AfterAll
    static void stopRedis() throws IOException {
        server.stop();
    }

    @BeforeEach
    void openStudio() {
        server.redis().once("redis.call('FLUSHALL') return {}", List.of(), List.of());
        store = storeOn(new HeldRedis());
        store.act(change ->
                ShowDecisions.open(change, new LineRules.Configured(6, 0, false), List.of(3), ZoneId.of("UTC")));
        holding = true;
    }

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @Test
    void theyShareTheNextCommitAndKeepTheirOrder() {
        List<CompletableFuture<Void>> calls = ringWhileHeld("a", "b", "c", "d");
        assertThat(calls).noneMatch(CompletableFuture::isDone);

        firstCommitMayGo.countDown();
        calls.forEach(CompletableFuture::join);

        assertThat(commits).hasValue(2);
        assertThat(waitingIn(storeOn(server.redis()))).containsExactly("a", "b", "c", "d");
    }

    @Test
    void theyAreAllMadeAgainWhenAnotherReplicaCommittedFirst() {
        List<CompletableFuture<Void>> calls = ringWhileHeld("a", "b", "c");
        ring(storeOn(server.redis()), "other");

        firstCommitMayGo.countDown();
        calls.forEach(CompletableFuture::join);

        assertThat(waitingIn(store))
                .startsWith("other")
                .containsExactlyInAnyOrder("other", "a", "b", "c")
                .isEqualTo(waitingIn(storeOn(server.redis())));
    }

    @Test
    void noneOfThemStaysOnTheBoardOrIsReadWhenRedisFails() {
        List<CompletableFuture<Void>> calls = ringWhileHeld("a", "b", "c");
        AtomicInteger asked = new AtomicInteger();
        CompletableFuture<Integer> read = CompletableFuture.supplyAsync(
                () -> store.readCached(board -> {
                    asked.incrementAndGet();
                    return board.size(CallGroup.WAITING);
                }),
                threads);
        await().untilAtomic(asked, count -> assertThat(count).isPositive());

        failing = true;
        firstCommitMayGo.countDown();

        calls.forEach(call -> assertThatThrownBy(call::join).hasCauseInstanceOf(Unavailable.class));
        assertThat(read.join()).isZero();
        failing = false;
        ring(store, "later");
        assertThat(waitingIn(store)).containsExactly("later");
        assertThat(waitingIn(storeOn(server.redis()))).containsExactly("later");
    }

    @Test
    void aRefusalThatRestsOnADecisionThatFailedIsNotGiven() {
        List<CompletableFuture<Void>> calls = ringWhileHeld("a");
        CompletableFuture<Void> refused = CompletableFuture.runAsync(
                () -> store.act(change -> {
                    decisions.incrementAndGet();
                    change.find("a").ifPresent(call -> {
                        throw Problem.conflict("They are on the line.");
                    });
                }),
                threads);
        await().until(() -> decisions.get() == 2);

        failing = true;
        firstCommitMayGo.countDown();

        assertThatThrownBy(refused::join).hasCauseInstanceOf(Unavailable.class);
        assertThatThrownBy(calls.get(0)::join).hasCauseInstanceOf(Unavailable.class);
    }

    /** Returns once the first is on its way to Redis, and the others have been decided, in order. */
    private List<CompletableFuture<Void>> ringWhileHeld(String... sids) {
        List<CompletableFuture<Void>> calls = new ArrayList<>();
        for (String sid : sids) {
            calls.add(CompletableFuture.runAsync(() -> ring(store, sid), threads));
            await().pollInterval(Duration.ofMillis(5))
                    .until(() -> decisions.get() == calls.size() && commits.get() == 1);
        }
        return calls;
    }

    private void ring(BoardStore replica, String sid) {
        replica.act(change -> {
            ArrivalDecisions.arrive(change, new Calls.Arrival(sid, "twilio", "+12125550100", "", false, null, null));
            decisions.incrementAndGet();
        });
    }

    private static List<String> waitingIn(BoardStore replica) {
        return replica.read(board -> board.in(CallGroup.WAITING).map(Call::sid).toList());
    }

    private static BoardStore storeOn(Redis redis) {
        return new BoardStore(redis, InstantSource.system(), new EmptyLookups(), DecisionDispatcher::settle);
    }

    /** Holds commits until the test lets them go. */
    private final class HeldRedis extends Redis {
        HeldRedis() {
            super(null);
        }

        @Override
        List<String> once(String script, List<String> keys, List<String> arguments) {
            if (holding && script.contains("LPUSH")) {
                commits.incrementAndGet();
                try {
                    firstCommitMayGo.await();
                } catch (InterruptedException e) {
                    throw new Unavailable("The test is over", e);
                }
            }
            if (failing) {
                throw new Unavailable("Redis is down", null);
            }
            return server.redis().once(script, keys, arguments);
        }
    }
}

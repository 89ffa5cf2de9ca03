package org.openlines.queue.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.EmptyLookups;
import org.openlines.queue.OwnRedis;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.arrivals.ArrivalDecisions;
import org.openlines.queue.arrivals.StreamDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallBoard;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.hold.HoldDecisions;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.service.Problem;

/** Two replicas on a real Redis, against a model that is a few plain lists. */
class BoardStoreTest {
    private static final int QUEUE = 8;
    private static final int LEASES = 3;
    private static final List<Integer> CHANNELS = List.of(3, 4, 5, 6);

    private static OwnRedis server;
    private static Redis redis;

    private final BoardStore[] replicas = new BoardStore[2];
    private final Map<String, Line> published = new HashMap<>();
    private final List<String> waiting = new ArrayList<>();
    private final Set<String> forAgent = new HashSet<>();
    private final List<String> onAir = new ArrayList<>();
    private final List<String> withAgent = new ArrayList<>();
    private final List<String> arrived = new ArrayList<>();
    private final Map<String, Optional<String>> tokens = new HashMap<>();
    private Instant now = Instant.parse("2026-03-02T12:00:00Z");
    private Random random = new Random(0);
    private boolean agentAnswers;

    @BeforeAll
    static void startRedis() throws IOException {
        server = OwnRedis.start();
        redis = server.redis();
    }

    @AfterAll
    static void stopRedis() throws IOException {

        server.stop();
    }

    @BeforeEach
    void openStudio() {
        emptyRedis();
        Arrays.setAll(replicas, i -> newReplica());
        replicas[0].act(change -> {
            ShowDecisions.open(change, new LineRules.Configured(QUEUE, LEASES, false), CHANNELS, ZoneId.of("UTC"));
            change.editRules().voicemail = false;
            change.editRules().callbacks = false;
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void nobodyIsLostDoubledOrOvertakenAndNothingLeaks(long seed) throws InterruptedException {
        random = new Random(seed);
        for (int step = 0; step < 200; step++) {
            now = now.plusMillis(10);
            switch (random.nextInt(16)) {
                case 0, 1, 2, 3, 4 -> arrive();
                case 5 ->
                    someone()
                            .ifPresent(sid -> assertThat(token(ring(store(), sid)))
                                    .isEqualTo(
                                            waiting.contains(sid) || onAir.contains(sid) || withAgent.contains(sid)
                                                    ? tokens.get(sid)
                                                    : Optional.empty()));
                case 6, 7 -> someone().ifPresent(this::take);
                case 8 -> next();
                case 9, 10, 11 -> someone().ifPresent(this::hangUp);
                case 12 -> backToHold();
                case 13 -> switchMode();
                case 14 -> replicas[random.nextInt(2)] = newReplica();
                default -> crashWhileDelivering();
            }
            while (withAgent.size() < LEASES && waiting.stream().anyMatch(forAgent::contains)) {
                String first =
                        waiting.stream().filter(forAgent::contains).findFirst().orElseThrow();
                waiting.remove(first);
                withAgent.add(first);
            }
            agreesWithTheModel(store());
        }
        deliverAll();
        assertThat(published.values().stream()
                        .filter(line -> line.state() != LineState.ENDED)
                        .map(Line::callSid))
                .containsExactlyInAnyOrderElementsOf(Stream.of(waiting, onAir, withAgent)
                        .flatMap(List::stream)
                        .toList());

        for (int minutes = 0; minutes < 40; minutes += 2) {
            now = now.plus(Duration.ofMinutes(2));
            store().act(change -> DecisionDispatcher.tick(change, true));
        }
        deliverAll();
        assertThat(newReplica().read(CallBoard::documents)).containsOnlyKeys("rules", "tally");
        assertThat(published).isEmpty();
    }

    @Test
    void replicasThatRaceGiveEachCallerToOneHost() throws Exception {
        List<String> sids = IntStream.range(0, QUEUE).mapToObj(i -> "c" + i).toList();
        AtomicInteger taken = new AtomicInteger();
        ExecutorService hosts = Executors.newFixedThreadPool(4);
        List<CompletableFuture<Void>> races = IntStream.range(0, 4)
                .mapToObj(host -> CompletableFuture.runAsync(
                        () -> sids.forEach(sid -> {
                            ring(replicas[host % 2], sid);
                            try {
                                replicas[host % 2].act(change -> AirDecisions.take(change, sid));
                                taken.incrementAndGet();
                            } catch (Problem lost) {
                                assertThat(lost).hasMessageContaining("already on air");
                            }
                        }),
                        hosts))
                .toList();
        races.forEach(CompletableFuture::join);
        hosts.shutdown();

        assertThat(taken).hasValue(QUEUE);
        onAir.addAll(sids);
        agreesWithTheModel(newReplica());
    }

    @Test
    void aReplicaRestoresARedisThatCameBackEmpty() {
        IntStream.range(0, 3).forEach(i -> arrive());
        agreesWithTheModel(replicas[0]);
        emptyRedis();
        agreesWithTheModel(replicas[0]);
        agreesWithTheModel(newReplica());
    }

    @Test
    void aChangeWritesNoMoreInALongQueueAndAReplicaFarBehindCatchesUp() {
        replicas[0].act(change -> change.editRules().maxQueueSize = 1_000);
        replicas[1].read(CallBoard::rules);
        List<Integer> written = new ArrayList<>();
        replicas[0].listen((result, dials) ->
                written.add(result.written().size() + result.messages().size()));
        for (int i = 0; i < 300; i++) {
            waiting.add("c" + i);
            ring(replicas[0], "c" + i);
        }
        replicas[0].act(change -> AirDecisions.take(change, "c0"));
        onAir.add(waiting.remove(0));

        assertThat(written).allMatch(count -> count <= 4);
        agreesWithTheModel(replicas[1]);
    }

    private void arrive() {
        String sid = "call-" + arrived.size();
        arrived.add(sid);
        Calls.Admission admission = ring(store(), sid);
        tokens.put(sid, token(admission));
        boolean room = waiting.size() < QUEUE || (agentAnswers && withAgent.size() < LEASES);
        assertThat(admission.refusal() == null).isEqualTo(room);
        if (room) {
            store().act(change -> StreamDecisions.connect(change, sid, admission.streamToken()));
            waiting.add(sid);
            if (agentAnswers) {
                forAgent.add(sid);
            }
        }
    }

    private void take(String sid) {
        if (waiting.contains(sid) && onAir.size() < AirDecisions.MAX_ON_AIR) {
            store().act(change -> AirDecisions.take(change, sid));
            waiting.remove(sid);
            forAgent.remove(sid);
            onAir.add(sid);
        } else {
            assertThatThrownBy(() -> store().act(change -> AirDecisions.take(change, sid)))
                    .isInstanceOf(Problem.class);
        }
    }

    private void next() {
        waiting.stream().filter(sid -> !forAgent.contains(sid)).findFirst().ifPresent(first -> {
            assertThat(store().decide(change -> AirDecisions.next(change, false))
                            .callSid())
                    .isEqualTo(first);
            waiting.remove(first);
            onAir.clear();
            onAir.add(first);
        });
    }

    private void hangUp(String sid) {
        store().act(change -> DecisionDispatcher.on(change, new CallEvent.CallEnded(sid, "completed"), now));
        Stream.of(waiting, onAir, withAgent).forEach(list -> list.remove(sid));
    }

    private void backToHold() {
        if (!onAir.isEmpty()) {
            String sid = onAir.remove(0);
            store().act(change -> HoldDecisions.hold(change, change.live(sid), null));
            waiting.add(sid);
            waiting.sort(Comparator.comparingInt(arrived::indexOf));
        }
    }

    private void switchMode() {
        agentAnswers = !agentAnswers;
        store().act(change -> {
            change.editRules().mode = agentAnswers ? LineSettings.Mode.AGENT : LineSettings.Mode.SHOW;
            change.editRules().agentId = agentAnswers ? "desk" : null;
        });
    }

    /** Some messages get out, and the replica dies before it can say so. */
    private void crashWhileDelivering() throws InterruptedException {
        try {
            new RedisOutbox(redis, BoardStore.MESSAGES, Duration.ofMillis(1), (items, stillWorking) -> {
                        items.subList(0, random.nextInt(items.size())).forEach(this::receive);
                        throw new Unavailable("killed", null);
                    })
                    .drain();
        } catch (Unavailable killed) {
            if (random.nextBoolean()) {
                deliverAll();
            }
        }
    }

    private void deliverAll() {
        new RedisOutbox(
                        redis,
                        BoardStore.MESSAGES,
                        Duration.ofSeconds(5),
                        (items, stillWorking) -> items.forEach(this::receive))
                .flush();
    }

    private void receive(String item) {
        if (item.startsWith(BoardChange.REMOVAL)) {
            published.remove(item.substring(BoardChange.REMOVAL.length()));
        } else if (Envelope.decode(item.getBytes(StandardCharsets.UTF_8))
                        .orElseThrow()
                        .message()
                instanceof Line line) {
            published.merge(line.key(), line, (held, next) -> next.version() < held.version() ? held : next);
        }
    }

    private void agreesWithTheModel(BoardStore store) {
        store.read(board -> {
            assertThat(board.in(CallGroup.WAITING).map(call -> call.sid())).containsExactlyElementsOf(waiting);
            assertThat(board.in(CallGroup.ON_AIR).map(call -> call.sid())).containsExactlyInAnyOrderElementsOf(onAir);
            assertThat(board.in(CallGroup.LEASED).map(call -> call.sid()))
                    .containsExactlyInAnyOrderElementsOf(withAgent);
            assertThat(board.everyCall().stream()
                            .map(call -> board.line(call).channel())
                            .filter(Objects::nonNull))
                    .doesNotHaveDuplicates()
                    .isSubsetOf(CHANNELS)
                    .hasSize(Math.min(onAir.size(), CHANNELS.size()));
            return true;
        });
    }

    /** Mostly a recent call, live or not. */
    private Optional<String> someone() {
        int among = random.nextInt(4) == 0 ? arrived.size() : Math.min(arrived.size(), 12);
        return among == 0 ? Optional.empty() : Optional.of(arrived.get(arrived.size() - 1 - random.nextInt(among)));
    }

    private BoardStore store() {
        return replicas[random.nextInt(2)];
    }

    private BoardStore newReplica() {
        return new BoardStore(redis, () -> now, new EmptyLookups(), DecisionDispatcher::settle);
    }

    private static Calls.Admission ring(BoardStore store, String sid) {
        return store.decide(
                change -> ArrivalDecisions.arrive(
                        change, new Calls.Arrival(sid, "twilio", "+12125550100", "", false, null, null)),
                StreamDecisions::admission);
    }

    private static Optional<String> token(Calls.Admission admission) {
        return Optional.ofNullable(admission.streamToken());
    }

    private static void emptyRedis() {
        redis.once("redis.call('FLUSHALL') return {}", List.of(), List.of());
    }
}

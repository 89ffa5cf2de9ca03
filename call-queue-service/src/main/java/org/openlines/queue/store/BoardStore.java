package org.openlines.queue.store;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.BoardLookups;
import org.openlines.queue.board.CallBoard;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;

/**
 * Makes decisions on the {@link CallBoard} and commits them to Redis, which is the source of truth.
 *
 * <p>It uses optimistic concurrency. Each commit has a number and a random id, and succeeds only on top of the commit that its decision saw. A replica
 * that lost the race fetches the documents that the others changed and decides again. One script writes the documents,
 * the messages for Kafka and the entries for PostgreSQL, so no crash can part them.
 *
 * <p>It also uses group commit: see {@link CommitGroup}. On a busy computer a trip to Redis takes 5 to 20 ms, and one
 * trip for each decision could not keep up with a burst of calls.
 */
public final class BoardStore {
    /** Told of each commit that this replica made, outside the lock. */
    public interface Listener {
        void committed(BoardChange.Result result, List<Dial> dials);
    }

    /** Runs at the end of every decision, within its change. */
    public interface Settlement {
        void settle(BoardChange change);
    }

    /** A call that a decision wants dialled. */
    public record Dial(String id, String to) {
        public static Dial of(Call call) {
            return new Dial(call.sid(), call.identity().phone());
        }
    }

    public static final String MESSAGES = "{lines}:messages";
    public static final String ENTRIES = "{lines}:entries";

    private static final List<String> KEYS = List.of("{lines}:documents", "{lines}:commits", MESSAGES, ENTRIES);
    private static final String NO_COMMIT = "0:";
    private static final int MAX_ATTEMPTS = 200;

    /** The commits list holds "number:id" and the changed keys, newest first; no document, so nothing personal. */
    private static final String CATCH_UP = """
            local head = string.match(redis.call('LINDEX', KEYS[2], 0) or '0:', '^[^\\n]*')
            if head == ARGV[1] then return {head, 'some'} end
            local behind = tonumber(string.match(head, '^%d+')) - tonumber(string.match(ARGV[1], '^%d+'))
            local seen = behind > 0 and redis.call('LINDEX', KEYS[2], behind)
            if not seen or string.match(seen, '^[^\\n]*') ~= ARGV[1] then
              local all = redis.call('HGETALL', KEYS[1])
              table.insert(all, 1, 'all')
              table.insert(all, 1, head)
              return all
            end
            local out, done = {head, 'some'}, {}
            for _, commit in ipairs(redis.call('LRANGE', KEYS[2], 0, behind - 1)) do
              for key in string.gmatch(commit, '\\n([^\\n]+)') do
                if not done[key] then
                  done[key] = true
                  out[#out + 1] = key
                  out[#out + 1] = redis.call('HGET', KEYS[1], key) or ''
                end
              end
            end
            return out
            """;

    /** Its arguments after the first two come in threes: an action and its two operands. */
    private static final String COMMIT = """
            if string.match(redis.call('LINDEX', KEYS[2], 0) or '0:', '^[^\\n]*') ~= ARGV[1] then return {'behind'} end
            if redis.call('LLEN', KEYS[3]) + redis.call('LLEN', KEYS[4]) > 200000 then return {'full'} end
            local commit = {ARGV[2]}
            for i = 3, #ARGV, 3 do
              local action, first, second = ARGV[i], ARGV[i + 1], ARGV[i + 2]
              if action == 'push' then
                redis.call('RPUSH', KEYS[tonumber(first)], second)
              else
                commit[#commit + 1] = first
                if action == 'set' then redis.call('HSET', KEYS[1], first, second) else redis.call('HDEL', KEYS[1], first) end
              end
            end
            redis.call('LPUSH', KEYS[2], table.concat(commit, '\\n'))
            redis.call('LTRIM', KEYS[2], 0, 255)
            return {'done'}
            """;

    private final Redis redis;
    private final InstantSource clock;
    private final BoardLookups lookups;
    private final Settlement settlement;
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final CallBoard board = new CallBoard();

    private final ReentrantLock lock = new ReentrantLock();

    /** The last commit that the board holds. Only the leader of the oldest unfinished group changes it. */
    private volatile String head = NO_COMMIT;

    /** The group that still takes decisions, if any, and the newest group. */
    private @Nullable CommitGroup open;

    private @Nullable CommitGroup newest;

    public BoardStore(Redis redis, InstantSource clock, BoardLookups lookups, Settlement settlement) {
        this.redis = redis;
        this.clock = clock;
        this.lookups = lookups;
        this.settlement = settlement;
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** The decision may run more than once, and must not let a {@link Call} escape. If it throws, nothing changes. */
    public <T> T decide(Function<BoardChange, T> decision) {
        return decide(decision, (change, outcome) -> outcome);
    }

    /** As {@link #decide(Function)}, with an answer that is made from the outcome after the {@link Settlement}. */
    public <O, T> T decide(Function<BoardChange, O> decision, BiFunction<BoardChange, O, T> answer) {
        return commitWithRetries(change -> {
            O outcome = decision.apply(change);
            settlement.settle(change);
            return answer.apply(change, outcome);
        });
    }

    private <T> T commitWithRetries(Function<BoardChange, T> decision) {
        Decided<T> done = confirmed(() -> decideOnBoard(decision));
        listeners.forEach(listener -> listener.committed(done.result(), done.dials()));
        return done.answer();
    }

    public void act(Consumer<BoardChange> decision) {
        decide(change -> {
            decision.accept(change);
            return true;
        });
    }

    public <T> T read(Function<CallBoard, T> question) {
        confirmed(() -> true);
        return readCached(question);
    }

    /** The board as this replica last saw it, which needs no Redis but may wait for a commit that is under way. */
    public <T> T readCached(Function<CallBoard, T> question) {
        requireNotNested();
        while (true) {
            T answer;
            CommitGroup seen;
            lock.lock();
            try {
                answer = question.apply(board);
                seen = newest == null || newest.hasEnded() ? null : newest;
            } finally {
                lock.unlock();
            }
            if (seen == null || seen.awaitQuietly()) {
                return answer;
            }
        }
    }

    /** Gives a Redis that is empty these rules to start from. Call it before the first decision. */
    public void seed(Supplier<Optional<LineRules>> saved) {
        withLock(() -> {
            catchUp();
            if (head.equals(NO_COMMIT)) {
                saved.get().ifPresent(rules -> board.load(CallBoard.RULES, Json.text(rules)));
                catchUp();
            }
        });
    }

    private record Decided<T>(T answer, BoardChange.Result result, List<Dial> dials) {}

    /**
     * Does the work on the board, which is nearly always up to date, and then waits until Redis has confirmed that it
     * was. That goes for a refusal too. The first to join a group leads it: it makes the trip to Redis for all.
     */
    private <T> T confirmed(Supplier<T> work) {
        requireNotNested();
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Supplier<T> outcome;
            CommitGroup group;
            CommitGroup before;
            boolean leads;
            lock.lock();
            try {
                leads = open == null;
                before = newest;
                outcome = outcomeOf(work);
                group = openGroup();
            } finally {
                lock.unlock();
            }
            if (leads) {
                lead(group, before);
            }
            if (group.await()) {
                return outcome.get();
            }
        }
        throw new Unavailable("Other replicas keep changing the lines first", null);
    }

    /** Waiting for a commit while holding the lock would never end. */
    private void requireNotNested() {
        if (lock.isHeldByCurrentThread()) {
            throw new IllegalStateException("A decision or a question must not call the store");
        }
    }

    private static <T> Supplier<T> outcomeOf(Supplier<T> work) {
        try {
            T answer = work.get();
            return () -> answer;
        } catch (RuntimeException refusal) {
            return () -> {
                throw refusal;
            };
        }
    }

    private CommitGroup openGroup() {
        if (open == null) {
            open = new CommitGroup();
            newest = open;
        }
        return open;
    }

    private <T> Decided<T> decideOnBoard(Function<BoardChange, T> decision) {
        BoardChange change = new BoardChange(board, clock.instant(), lookups);
        boolean kept = false;
        try {
            T answer = decision.apply(change);
            BoardChange.Result result = change.finish();
            var decided = new Decided<>(
                    answer, result, change.toDial().stream().map(Dial::of).toList());
            openGroup().add(result, board);
            change.keep(result);
            kept = true;
            return decided;
        } finally {
            if (!kept) {
                change.undo();
            }
        }
    }

    /** Once the group before has ended, commits this one while the next gathers. */
    private void lead(CommitGroup group, @Nullable CommitGroup before) {
        if (before != null) {
            before.awaitQuietly();
        }
        lock.lock();
        try {
            if (group.hasEnded()) {
                return;
            }
            open = null;
        } finally {
            lock.unlock();
        }
        try {
            confirmOrCatchUp(group);
        } catch (RuntimeException | Error e) {
            withLock(() -> rollBackFrom(group).forEach(each -> each.fail(e)));
        }
    }

    private void confirmOrCatchUp(CommitGroup group) {
        String seen = head;
        if (!group.result().isEmpty() && commit(group.result())) {
            group.end(true);
            return;
        }
        List<String> news = redis.repeatable(CATCH_UP, KEYS, List.of(seen));
        boolean stands = group.result().isEmpty() && news.get(0).equals(seen);
        if (stands && !seen.equals(NO_COMMIT)) {
            group.end(true);
            return;
        }
        withLock(() -> {
            rollBackFrom(group).stream().filter(later -> !later.equals(group)).forEach(later -> later.end(false));
            takeIn(news);
            group.end(stands && head.equals(seen));
        });
    }

    /** Takes this group off the board, with the one that was gathering on top of it, and returns them. */
    private List<CommitGroup> rollBackFrom(CommitGroup group) {
        List<CommitGroup> groups = open == null ? List.of(group) : List.of(open, group);
        open = null;
        newest = group;
        groups.forEach(each -> each.rollBack(board));
        return groups;
    }

    private void catchUp() {
        takeIn(redis.repeatable(CATCH_UP, KEYS, List.of(head)));
    }

    private void takeIn(List<String> answer) {
        head = answer.get(0);
        if (head.equals(NO_COMMIT)) {
            // Redis has come back without its data, and this replica has it all.
            Map<String, String> documents = board.documents();
            if (!documents.isEmpty() && !commit(new BoardChange.Result(documents, List.of(), List.of(), List.of()))) {
                catchUp();
            }
            return;
        }
        if (answer.get(1).equals("all")) {
            board.documents().keySet().forEach(key -> board.load(key, null));
        }
        for (int i = 2; i < answer.size(); i += 2) {
            board.load(answer.get(i), answer.get(i + 1).isEmpty() ? null : answer.get(i + 1));
        }
    }

    private boolean commit(BoardChange.Result result) {
        long number = Long.parseLong(head.substring(0, head.indexOf(':'))) + 1;
        String next = number + ":" + UUID.randomUUID();
        List<String> arguments = new ArrayList<>(List.of(head, next));
        result.written().forEach((key, json) -> arguments.addAll(List.of("set", key, json)));
        result.removed().forEach(key -> arguments.addAll(List.of("remove", key, "")));
        result.messages().forEach(message -> arguments.addAll(List.of("push", "3", message)));
        result.entries().forEach(entry -> arguments.addAll(List.of("push", "4", entry)));
        String outcome = redis.once(COMMIT, KEYS, arguments).get(0);
        if (outcome.equals("full")) {
            throw new Unavailable("Kafka or PostgreSQL has taken nothing for too long", null);
        }
        if (outcome.equals("done")) {
            head = next;
        }
        return outcome.equals("done");
    }

    private void withLock(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }
}

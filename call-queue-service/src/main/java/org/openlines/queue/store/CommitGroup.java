package org.openlines.queue.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallBoard;

/**
 * Decisions that go to Redis in one commit, because they were made while the commit before it was on its way. They are
 * on the board already, and stand or fall together. Guarded by the {@link BoardStore}'s lock, but for the waiting.
 */
final class CommitGroup {
    private final BoardChange.Result result =
            new BoardChange.Result(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    private final Map<String, @Nullable String> replaced = new HashMap<>();
    private final CompletableFuture<Boolean> stands = new CompletableFuture<>();

    /** Call it on the decision's own thread, whose trace the messages join, and before the board keeps the result. */
    void add(BoardChange.Result decided, CallBoard board) {
        decided.written().forEach((key, json) -> {
            remember(key, board);
            result.removed().remove(key);
            result.written().put(key, json);
        });
        for (String key : decided.removed()) {
            remember(key, board);
            result.written().remove(key);
            result.removed().add(key);
        }
        decided.messages().forEach(message -> result.messages().add(KafkaOutboxRelay.traced(message)));
        result.entries().addAll(decided.entries());
    }

    BoardChange.Result result() {
        return result;
    }

    /** Takes its decisions off the board. A later group must be rolled back first. */
    void rollBack(CallBoard board) {
        replaced.forEach(board::load);
        replaced.clear();
    }

    /** @param standing false if its decisions were made on an old board, and must be made again */
    void end(boolean standing) {
        stands.complete(standing);
    }

    void fail(Throwable cause) {
        stands.completeExceptionally(cause);
    }

    boolean hasEnded() {
        return stands.isDone();
    }

    /** Whether its decisions stand. Throws if Redis did not take them. */
    boolean await() {
        try {
            return stands.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** As {@link #await}, with a failure as false. */
    boolean awaitQuietly() {
        return stands.exceptionally(failure -> false).join();
    }

    private void remember(String key, CallBoard board) {
        if (!replaced.containsKey(key)) {
            replaced.put(key, board.document(key));
        }
    }
}

package org.openlines.gateway.playout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** A carrier's end of a stream in virtual time: it queues what it gets, and plays eight samples a millisecond. */
final class FarEnd implements PlayoutLink {
    final List<Short> heard = new ArrayList<>();
    int clears;
    int messages;
    boolean congested;
    boolean stalled;

    /** Samples, and the names of marks between them. */
    private final Deque<Object> queue = new ArrayDeque<>();

    @Override
    public int rate() {
        return 8_000;
    }

    @Override
    public void play(short[] samples) {
        messages++;
        for (short sample : samples) {
            queue.add(sample);
        }
    }

    @Override
    public void clear() {
        clears++;
        queue.removeIf(Short.class::isInstance);
    }

    @Override
    public boolean mark(String name) {
        return queue.add(name);
    }

    @Override
    public boolean congested() {
        return congested;
    }

    int queuedMs() {
        return queue.size() / 8;
    }

    /** How long the caller heard samples of exactly this value. */
    long heardMs(int level) {
        return heard.stream().filter(sample -> sample == level).count() / 8;
    }

    void playFor(int millis, Consumer<String> marks) {
        for (int i = 0; i < 8 * millis && !stalled; i++) {
            while (queue.peek() instanceof String name) {
                queue.remove();
                marks.accept(name);
            }
            heard.add(queue.isEmpty() ? (Short) (short) 0 : (Short) queue.remove());
        }
    }
}

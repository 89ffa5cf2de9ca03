package org.openlines.queue.store;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openlines.messaging.Unavailable;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers one of the lists that {@link BoardStore} appends to: in order, and at least once. One replica at a time does it,
 * under a lease that it holds only while there is something to deliver.
 */
public final class RedisOutbox {
    /** Returns once the items are safe at their destination, or throws. */
    public interface Destination {
        /** @param stillWorking renews the lease: call it every second or so during a long wait */
        void deliver(List<String> items, Runnable stillWorking) throws InterruptedException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(RedisOutbox.class);
    private static final long IDLE_CHECK_MS = 1_000;

    /** Drops what was delivered, if it is still at the head; then answers with a verdict and the next items. */
    private static final String NEXT = """
            if ARGV[2] ~= '0' and redis.call('LINDEX', KEYS[1], tonumber(ARGV[2]) - 1) == ARGV[3] then
              redis.call('LTRIM', KEYS[1], ARGV[2], -1)
            end
            local holder = redis.call('GET', KEYS[2])
            local items = redis.call('LRANGE', KEYS[1], 0, 199)
            if #items == 0 then
              if holder == ARGV[1] then redis.call('DEL', KEYS[2]) end
              return {'empty'}
            end
            if holder and holder ~= ARGV[1] then return {'taken'} end
            redis.call('SET', KEYS[2], ARGV[1], 'PX', ARGV[4])
            table.insert(items, 1, 'yours')
            return items
            """;

    private static final String RENEW = """
            if redis.call('GET', KEYS[2]) == ARGV[1] then redis.call('PEXPIRE', KEYS[2], ARGV[2]) end
            return {'done'}
            """;

    private final Redis redis;
    private final List<String> keys;
    private final String leaseMs;
    private final Destination destination;
    private final String holder = UUID.randomUUID().toString();
    private final Semaphore woken = new Semaphore(0);
    private final Lock draining = new ReentrantLock();

    public RedisOutbox(Redis redis, String list, Duration lease, Destination destination) {
        this.redis = redis;
        this.keys = List.of(list, list + ":lease");
        this.leaseMs = Long.toString(lease.toMillis());
        this.destination = destination;
    }

    public void start(String threadName) {
        Thread thread = DevReload.interrupts(new Thread(this::run, threadName));
        thread.setDaemon(true);
        thread.start();
    }

    public void wake() {
        woken.release();
    }

    /** Returns true once the list is empty, and false if another replica is delivering it. */
    public boolean drain() throws InterruptedException {
        draining.lockInterruptibly();
        try {
            List<String> items = List.of();
            while (true) {
                String last = items.isEmpty() ? "" : items.get(items.size() - 1);
                List<String> answer =
                        redis.repeatable(NEXT, keys, List.of(holder, Integer.toString(items.size()), last, leaseMs));
                if (answer.size() == 1) {
                    return answer.get(0).equals("empty");
                }
                items = answer.subList(1, answer.size());
                destination.deliver(items, () -> redis.repeatable(RENEW, keys, List.of(holder, leaseMs)));
            }
        } finally {
            draining.unlock();
        }
    }

    /** Waits until all that was committed so far has been delivered, so that a reader sees it. */
    public void flush() {
        try {
            for (int tries = 0; !drain(); tries++) {
                if (tries == 100) {
                    throw new Unavailable("Another replica is slow to deliver " + keys.get(0), null);
                }
                Thread.sleep(50);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped while delivering " + keys.get(0), e);
        }
    }

    /** For a reader that would rather show what is stored than nothing. */
    public void flushIfReachable() {
        try {
            flush();
        } catch (Unavailable e) {
            LOG.debug("Reading without the latest entries", e);
        }
    }

    private void run() {
        boolean failing = false;
        try {
            while (true) {
                try {
                    drain();
                    failing = false;
                } catch (RuntimeException e) {
                    if (!failing) {
                        LOG.warn("{} waits until it can be delivered: {}", keys.get(0), e.toString());
                    }
                    failing = true;
                    Thread.sleep(IDLE_CHECK_MS / 4);
                }
                if (woken.tryAcquire(IDLE_CHECK_MS, TimeUnit.MILLISECONDS)) {
                    woken.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.openlines.simulator;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waiting for a condition, on any thread but the {@link Loop}. */
public final class Wait {
    /** Long enough for a busy machine: nothing here judges speed. */
    public static final Duration USUAL = Duration.ofSeconds(20);

    private static final Duration POLL = Duration.ofMillis(20);

    /** What was waited for did not come. */
    public static final class TimedOut extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TimedOut(String message) {
            super(message);
        }
    }

    private Wait() {}

    public static void until(String what, BooleanSupplier condition) {
        until(() -> what, USUAL, condition);
    }

    /** @param what asked only on failure, so it can describe how things stand then */
    public static void until(Supplier<String> what, Duration limit, BooleanSupplier condition) {
        value(what, limit, () -> condition.getAsBoolean() ? Optional.of(true) : Optional.empty());
    }

    public static <T> T value(String what, Supplier<Optional<T>> source) {
        return value(() -> what, USUAL, source);
    }

    public static <T> T value(Supplier<String> what, Duration limit, Supplier<Optional<T>> source) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (true) {
            Optional<T> value = source.get();
            if (value.isPresent()) {
                return value.get();
            }
            if (System.nanoTime() - deadline > 0) {
                throw new TimedOut("Waited " + limit.toSeconds() + " s for " + what.get());
            }
            sleep(POLL);
        }
    }

    public static void sleep(Duration time) {
        try {
            TimeUnit.NANOSECONDS.sleep(time.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}

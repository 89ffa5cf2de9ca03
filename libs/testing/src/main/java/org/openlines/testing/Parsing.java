package org.openlines.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** What every parser owes any input: a result or a refusal in words, with no crash, hang or huge allocation. */
public final class Parsing {
    public interface Parser<I, R> {
        @Nullable
        R parse(I input) throws Exception;
    }

    /** Processor time, so that a busy computer is not taken for a hang. */
    private static final long HANG_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** Garbage counts too, and so do the classes that a first call loads. */
    private static final long SPARE_BYTES = 128 << 20;

    private static final long BYTES_PER_INPUT_BYTE = 1_024;
    private static final int SHOWN_CHARS = 400;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Parsing() {}

    /** Empty if the input was refused, which must be by a {@code refusal} that has a message. */
    public static <R> Optional<R> readsOrRefuses(
            byte[] input, Class<? extends Exception> refusal, Parser<byte[], R> parser) {
        return run(input, new String(input, StandardCharsets.ISO_8859_1), refusal, parser);
    }

    public static <R> Optional<R> readsOrRefuses(
            String input, Class<? extends Exception> refusal, Parser<String, R> parser) {
        return run(input, input, refusal, parser);
    }

    /** For a parser that refuses nothing, and skips what makes no sense. */
    public static <R> R reads(String input, Parser<String, R> parser) {
        return run(input, input, null, parser).orElseThrow();
    }

    private static <I, R> Optional<R> run(
            I input, String text, @Nullable Class<? extends Exception> refusal, Parser<I, R> parser) {
        FutureTask<Optional<R>> task = new FutureTask<>(() -> {
            try {
                return Optional.ofNullable(parser.parse(input));
            } finally {
                checkAllocation(text);
            }
        });
        Thread thread = new Thread(task, "parser");
        thread.setDaemon(true);
        thread.start();
        try {
            return await(task, thread, text);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (refusal != null && cause != null && refusal.isInstance(cause) && cause.getMessage() != null) {
                return Optional.empty();
            }
            throw new AssertionError(cause + " on " + shown(text), cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Stopped", e);
        }
    }

    /** One that waits uses no processor time, so there is a far deadline on the clock too. */
    private static <T> T await(FutureTask<T> task, Thread thread, String text)
            throws ExecutionException, InterruptedException {
        for (int seconds = 0; ; seconds++) {
            try {
                return task.get(1, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                if (THREADS.getThreadCpuTime(thread.getId()) > HANG_NANOS || seconds > 300) {
                    e.setStackTrace(thread.getStackTrace());
                    throw new AssertionError("It hangs on " + shown(text), e);
                }
            }
        }
    }

    private static void checkAllocation(String text) {
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        if (allocated > SPARE_BYTES + BYTES_PER_INPUT_BYTE * text.length()) {
            throw new AssertionError("It allocated " + (allocated >> 20) + " MB");
        }
    }

    private static String shown(String text) {
        StringBuilder shown = new StringBuilder(text.length() + " characters: ");
        text.chars()
                .limit(SHOWN_CHARS)
                .forEach(c -> shown.append(c >= ' ' && c <= '~' ? Character.toString(c) : "\\x%02x".formatted(c)));
        return shown.toString();
    }
}

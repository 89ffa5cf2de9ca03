package org.openlines.launcher.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Failure;

/** Keeps programs running, each on a thread of its own, and keeps a file of their process ids current. */
public final class Supervisor {
    private static final int DEATHS_BEFORE_GIVING_UP = 4;
    private static final long STOP_WAIT_SECONDS = 9;

    private final Path workingDirectory;
    private final Logs logs;
    private final Path pidsFile;
    private final String tether;
    private final Map<String, Process> running = new TreeMap<>();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile boolean established;
    private volatile @Nullable Failure failure;

    public Supervisor(Path workingDirectory, Logs logs, Path pidsFile) throws IOException {
        this.workingDirectory = workingDirectory;
        this.logs = logs;
        this.pidsFile = pidsFile;
        this.tether = Disk.resource(Supervisor.class, "tether.sh");
        Files.createDirectories(logs.folder());
    }

    public void start(Program program) {
        Thread keeper = new Thread(() -> keep(program), program.name());
        keeper.setDaemon(true);
        keeper.start();
    }

    /** Throws why a program cannot start, if one cannot. */
    public void check() {
        Failure found = failure;
        if (found != null) {
            throw found;
        }
    }

    /** From now on nothing is given up on, however often it dies: the rest of the show goes on without it. */
    public void established() {
        established = true;
    }

    /** Stops the named programs and then the others, which the named ones may need to the last. */
    public void stop(Collection<String> first) throws InterruptedException {
        Map<String, Process> all;
        synchronized (this) {
            stopping.countDown();
            all = Map.copyOf(running);
        }
        end(first.stream().map(all::get).filter(Objects::nonNull).toList());
        end(all.values());
        all.keySet().forEach(this::forget);
    }

    private void keep(Program program) {
        Backoff backoff = new Backoff();
        try {
            for (int deaths = 1; ; deaths++) {
                long offset = logs.size(program.name());
                long began = System.nanoTime();
                String ending = runOnce(program);
                Duration wait = backoff.after(Duration.ofNanos(System.nanoTime() - began));
                if (stopping.getCount() == 0 || givesUp(program.name(), deaths, ending, offset)) {
                    return;
                }
                System.out.printf(
                        "%s %s; starting it again. Its log is %s%n", program.name(), ending, logs.of(program.name()));
                if (stopping.await(wait.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean givesUp(String name, int deaths, String ending, long logOffset) {
        if (established) {
            return false;
        }
        String output = logs.since(name, logOffset);
        Optional<String> explained = Logs.explanation(output);
        if (explained.isEmpty() && deaths < DEATHS_BEFORE_GIVING_UP) {
            return false;
        }
        failure = new Failure(explained.orElse(
                "%s %s while starting. From %s:%n%s".formatted(name, ending, logs.of(name), Logs.lastWords(output))));
        return true;
    }

    /** Returns how it ended. */
    private String runOnce(Program program) throws InterruptedException {
        try {
            program.preparation().run();
            Optional<Process> process = spawn(program);
            if (process.isEmpty()) {
                return "was not started";
            }
            int status = process.get().waitFor();
            forget(program.name());
            return "stopped with status " + status;
        } catch (IOException e) {
            return "could not be run (" + e.getMessage() + ")";
        }
    }

    private synchronized Optional<Process> spawn(Program program) throws IOException {
        if (stopping.getCount() == 0) {
            return Optional.empty();
        }
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", tether, "tether", program.stopSignal()));
        command.addAll(program.command());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(workingDirectory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(logs.of(program.name()).toFile()));
        builder.environment().clear();
        builder.environment().putAll(program.environment());
        Process process = builder.start();
        running.put(program.name(), process);
        writePids();
        return Optional.of(process);
    }

    private synchronized void forget(String name) {
        if (running.remove(name) != null) {
            writePids();
        }
    }

    private void writePids() {
        Map<String, Long> pids = new TreeMap<>();
        running.forEach((name, process) -> pids.put(name, process.pid()));
        try {
            Disk.writePrivately(pidsFile, Json.text(pids));
        } catch (IOException e) {
            // A full disk must not keep a service from being restarted.
            System.err.println("Cannot write " + pidsFile + ": " + e.getMessage());
        }
    }

    private static void end(Collection<Process> processes) throws InterruptedException {
        for (Process process : processes) {
            try {
                process.getOutputStream().close();
            } catch (IOException e) {
                process.destroy();
            }
        }
        for (Process process : processes) {
            if (!process.waitFor(STOP_WAIT_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
        }
    }
}

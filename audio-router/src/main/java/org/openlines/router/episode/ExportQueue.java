package org.openlines.router.episode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.storage.Folders;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the large exports one at a time, and caches each file until its inputs change. */
public final class ExportQueue {
    private static final Logger LOG = LoggerFactory.getLogger(ExportQueue.class);
    private static final int MAX_WAITING = 32;
    private static final String INPUTS_SUFFIX = ".recipe";

    /** A running show changes with every frame, so its export counts as current for this long. */
    private static final Duration FRESH = Duration.ofSeconds(60);

    record Key(String showId, String file) {}

    /**
     * @param edits all that the file depends on but the recording's length
     * @param frames that length
     * @param running whether the show is still growing
     */
    record Inputs(String edits, long frames, boolean running) {}

    /** @param file absent while it is being made */
    record Outcome(@Nullable Path file, double progress) {}

    private final class Job {
        final Key key;
        volatile double progress;
        volatile boolean cancelled;
        volatile @Nullable String failure;

        Job(Key key) {
            this.key = key;
        }

        void report(double done) {
            if (cancelled) {
                throw new CancellationException();
            }
            double rounded = Math.min(0.95, Math.floor(20 * done) / 20);
            if (rounded > progress) {
                progress = rounded;
                publisher.publish(new RouterEvent.ExportProgressed(key.showId(), key.file(), rounded));
            }
        }
    }

    private final RecordingArchive archive;
    private final Publisher publisher;
    private final InstantSource clock;
    private final Map<Key, Job> jobs = new HashMap<>();
    private final ThreadPoolExecutor worker =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                Thread thread = new Thread(task, "export");
                thread.setDaemon(true);
                return thread;
            });

    public ExportQueue(RecordingArchive archive, Publisher publisher, InstantSource clock) {
        this.archive = archive;
        this.publisher = publisher;
        this.clock = clock;
    }

    /** @throws Problem once, for a job that failed; asking again starts afresh */
    synchronized Outcome fetch(Key key, Inputs inputs, ExportWriter writer) throws IOException {
        Job job = jobs.get(key);
        if (job != null && job.failure != null) {
            jobs.remove(key);
            throw new Problem(500, "%s could not be made: %s".formatted(key.file(), job.failure));
        }
        if (job != null) {
            return new Outcome(null, job.progress);
        }
        if (isCurrent(key, inputs)) {
            return new Outcome(path(key), 1);
        }
        Job next = new Job(key);
        try {
            worker.execute(() -> run(next, inputs, writer));
        } catch (RejectedExecutionException e) {
            throw new Problem(429, "Too many exports are waiting. Try again when one is done.");
        }
        jobs.put(key, next);
        return new Outcome(null, 0);
    }

    /** From 0 to 1. Empty unless the export is being made. */
    synchronized Optional<Double> progress(Key key) {
        return Optional.ofNullable(jobs.get(key))
                .filter(job -> job.failure == null)
                .map(job -> job.progress);
    }

    synchronized boolean isCurrent(Key key, Inputs inputs) throws IOException {
        Path note = inputsFile(key);
        if (!Files.exists(note) || !Files.exists(path(key))) {
            return false;
        }
        List<String> made = Files.readAllLines(note);
        boolean fresh = inputs.running()
                && Files.getLastModifiedTime(note).toInstant().plus(FRESH).isAfter(clock.instant());
        return made.size() == 2
                && made.get(0).equals(digest(inputs.edits()))
                && (fresh || made.get(1).equals(Long.toString(inputs.frames())));
    }

    /** Stops and deletes a show's exports whose names pass the test, and says how many files that was. */
    public synchronized int discard(String showId, Predicate<String> names) {
        for (Job job : List.copyOf(jobs.values())) {
            if (job.key.showId().equals(showId) && names.test(job.key.file())) {
                job.cancelled = true;
                jobs.remove(job.key);
            }
        }
        int files = 0;
        for (Path entry : Folders.list(folder(showId))) {
            String name = entry.getFileName().toString();
            if (names.test(name.replaceFirst("\\.(recipe|draft)$", ""))) {
                files += Files.isRegularFile(entry) && !name.endsWith(INPUTS_SUFFIX) ? 1 : 0;
                Folders.delete(entry);
            }
        }
        return files;
    }

    private void run(Job job, Inputs inputs, ExportWriter writer) {
        Key key = job.key;
        Path drafts = folder(key.showId()).resolve(key.file() + ".draft");
        try {
            job.report(0);
            Path draft = Files.createDirectories(drafts).resolve("file");
            writer.make(draft, job::report);
            synchronized (this) {
                job.report(0);
                Files.deleteIfExists(inputsFile(key));
                Files.move(draft, path(key), StandardCopyOption.REPLACE_EXISTING);
                Files.write(inputsFile(key), List.of(digest(inputs.edits()), Long.toString(inputs.frames())));
                jobs.remove(key);
            }
            publisher.publish(new RouterEvent.ExportProgressed(key.showId(), key.file(), 1));
        } catch (IOException | RuntimeException e) {
            if (!job.cancelled) {
                LOG.error("An export failed", e);
                job.failure = String.valueOf(e.getMessage());
                publisher.publish(new StudioEvent.Notice(
                        Severity.ERROR, "%s could not be made: %s".formatted(key.file(), e.getMessage())));
            }
        } finally {
            Folders.delete(drafts);
            publisher.publish(new StudioEvent.Changed("/api/shows/" + key.showId() + "/export"));
        }
    }

    private Path folder(String showId) {
        return archive.folder(showId).resolve("exports");
    }

    private Path path(Key key) {
        return folder(key.showId()).resolve(key.file());
    }

    private Path inputsFile(Key key) {
        return folder(key.showId()).resolve(key.file() + INPUTS_SUFFIX);
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }
}

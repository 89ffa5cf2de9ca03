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
import org.openlines.router.recording.Archive;
import org.openlines.router.storage.Folders;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the large exports one at a time, and keeps each until what it was made from changes. */
public final class Workshop {
    private static final Logger LOG = LoggerFactory.getLogger(Workshop.class);
    private static final int MAX_WAITING = 32;
    private static final String RECIPE = ".recipe";

    /** A running show changes with every frame, so for this long the file that was asked for is still the answer. */
    private static final Duration FRESH = Duration.ofSeconds(60);

    record Order(String showId, String file) {}

    /**
     * @param edits all that the file depends on but the recording's length
     * @param frames that length
     * @param running whether the show is still growing
     */
    record Recipe(String edits, long frames, boolean running) {}

    /** @param file absent while it is being made */
    record Outcome(@Nullable Path file, double progress) {}

    private final class Job {
        final Order order;
        volatile double progress;
        volatile boolean cancelled;
        volatile @Nullable String failure;

        Job(Order order) {
            this.order = order;
        }

        void report(double done) {
            if (cancelled) {
                throw new CancellationException();
            }
            double rounded = Math.min(0.95, Math.floor(20 * done) / 20);
            if (rounded > progress) {
                progress = rounded;
                publisher.publish(new RouterEvent.ExportProgressed(order.showId(), order.file(), rounded));
            }
        }
    }

    private final Archive archive;
    private final Publisher publisher;
    private final InstantSource clock;
    private final Map<Order, Job> jobs = new HashMap<>();
    private final ThreadPoolExecutor worker =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                Thread thread = new Thread(task, "export");
                thread.setDaemon(true);
                return thread;
            });

    public Workshop(Archive archive, Publisher publisher, InstantSource clock) {
        this.archive = archive;
        this.publisher = publisher;
        this.clock = clock;
    }

    /** @throws Problem once, for a job that failed; asking again starts afresh */
    synchronized Outcome fetch(Order order, Recipe recipe, Maker maker) throws IOException {
        Job job = jobs.get(order);
        if (job != null && job.failure != null) {
            jobs.remove(order);
            throw new Problem(500, "%s could not be made: %s".formatted(order.file(), job.failure));
        }
        if (job != null) {
            return new Outcome(null, job.progress);
        }
        if (isCurrent(order, recipe)) {
            return new Outcome(path(order), 1);
        }
        Job next = new Job(order);
        try {
            worker.execute(() -> run(next, recipe, maker));
        } catch (RejectedExecutionException e) {
            throw new Problem(429, "Too many exports are waiting. Try again when one is done.");
        }
        jobs.put(order, next);
        return new Outcome(null, 0);
    }

    /** How far it is, where it is being made. */
    synchronized Optional<Double> progress(Order order) {
        return Optional.ofNullable(jobs.get(order))
                .filter(job -> job.failure == null)
                .map(job -> job.progress);
    }

    synchronized boolean isCurrent(Order order, Recipe recipe) throws IOException {
        Path note = recipeOf(order);
        if (!Files.exists(note) || !Files.exists(path(order))) {
            return false;
        }
        List<String> made = Files.readAllLines(note);
        boolean fresh = recipe.running()
                && Files.getLastModifiedTime(note).toInstant().plus(FRESH).isAfter(clock.instant());
        return made.size() == 2
                && made.get(0).equals(digest(recipe.edits()))
                && (fresh || made.get(1).equals(Long.toString(recipe.frames())));
    }

    /** Stops and deletes a show's exports whose names pass the test, and says how many files that was. */
    synchronized int discard(String showId, Predicate<String> names) {
        for (Job job : List.copyOf(jobs.values())) {
            if (job.order.showId().equals(showId) && names.test(job.order.file())) {
                job.cancelled = true;
                jobs.remove(job.order);
            }
        }
        int files = 0;
        for (Path entry : Folders.list(folder(showId))) {
            String name = entry.getFileName().toString();
            if (names.test(name.replaceFirst("\\.(recipe|draft)$", ""))) {
                files += Files.isRegularFile(entry) && !name.endsWith(RECIPE) ? 1 : 0;
                Folders.delete(entry);
            }
        }
        return files;
    }

    private void run(Job job, Recipe recipe, Maker maker) {
        Order order = job.order;
        Path drafts = folder(order.showId()).resolve(order.file() + ".draft");
        try {
            job.report(0);
            Path draft = Files.createDirectories(drafts).resolve("file");
            maker.make(draft, job::report);
            synchronized (this) {
                job.report(0);
                Files.deleteIfExists(recipeOf(order));
                Files.move(draft, path(order), StandardCopyOption.REPLACE_EXISTING);
                Files.write(recipeOf(order), List.of(digest(recipe.edits()), Long.toString(recipe.frames())));
                jobs.remove(order);
            }
            publisher.publish(new RouterEvent.ExportProgressed(order.showId(), order.file(), 1));
        } catch (IOException | RuntimeException e) {
            if (!job.cancelled) {
                LOG.error("An export failed", e);
                job.failure = String.valueOf(e.getMessage());
                publisher.publish(new StudioEvent.Notice(
                        Severity.ERROR, "%s could not be made: %s".formatted(order.file(), e.getMessage())));
            }
        } finally {
            Folders.delete(drafts);
            publisher.publish(new StudioEvent.Changed("/api/shows/" + order.showId() + "/export"));
        }
    }

    private Path folder(String showId) {
        return archive.folder(showId).resolve("exports");
    }

    private Path path(Order order) {
        return folder(order.showId()).resolve(order.file());
    }

    private Path recipeOf(Order order) {
        return folder(order.showId()).resolve(order.file() + RECIPE);
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }
}

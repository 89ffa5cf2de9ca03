package org.openlines.router.recording;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Recording.Status;
import org.openlines.contracts.Severity;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.router.delay.ProfanityDelay;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.service.Problem;
import org.openlines.settings.StoredSetting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records the current show, on a thread and behind a buffer of its own, so that a slow or failing disk cannot disturb
 * the mix.
 */
public final class ShowRecorder implements ProfanityDelay.Edits, AutoCloseable {
    static final long WARN_BYTES = 3L << 30;

    /** Kafka and PostgreSQL may share the disk, and the show needs them. */
    static final long STOP_BYTES = 500L << 20;

    static final String ALERT = "disk";

    private static final Logger LOG = LoggerFactory.getLogger(ShowRecorder.class);
    private static final int BACKLOG_FRAMES = 15 * Frames.PER_SECOND;
    private static final int ROOM_FOR_EDITS = 100;
    private static final long SAVE_MS = 800;
    private static final Duration MIXER_AT_REST = Duration.ofMillis(200);
    private static final int SAVES_BEFORE_RETRY = 6;

    /** @param showId the show whose recording is paused; kept on disk, so that a restart does not resume it */
    public record Paused(@Nullable String showId) {}

    public record Disk(RecordingArchive archive, StoredSetting<Paused> paused, LongSupplier freeBytes) {}

    private interface Task {
        void run() throws IOException;
    }

    private final Disk disk;
    private final ShowMarksStore marks;
    private final Publisher publisher;
    private final StateView state;
    private final Alerts alerts;
    private final BlockingQueue<Task> tasks = new ArrayBlockingQueue<>(BACKLOG_FRAMES + ROOM_FOR_EDITS);
    private final Thread thread = new Thread(this::run, "recorder");
    private volatile boolean overrun;
    private volatile boolean stopped;
    private volatile boolean flowing;
    private volatile long lastFrame;
    private volatile long lastFrameNanos = System.nanoTime() - MIXER_AT_REST.toNanos();
    private RouterState.@Nullable Recording shown;

    // Confined to the recorder's thread.
    private @Nullable Show writing;
    private @Nullable RecordingWriter writer;
    private @Nullable String failure;
    private int savesSinceFailure;
    private boolean wrote;

    public ShowRecorder(Disk disk, Publisher publisher, StateView state) {
        this.disk = disk;
        this.marks = new ShowMarksStore(disk.archive(), publisher, state);
        this.publisher = publisher;
        this.state = state;
        this.alerts = new Alerts(publisher, state);
    }

    public ShowMarksStore marks() {
        return marks;
    }

    public void start() {
        restorePause();
        thread.setDaemon(true);
        thread.start();
    }

    /** Never blocks. */
    public void offer(AiredFrame frame) {
        Show show = state.show().orElse(null);
        if (show == null) {
            return;
        }
        lastFrame = frame.frame();
        lastFrameNanos = System.nanoTime();
        boolean skip = stopped || isPaused(show);
        if (tasks.size() >= BACKLOG_FRAMES || !tasks.offer(() -> write(show, frame, skip))) {
            overrun = true;
        }
    }

    public RouterState.Recording pause(boolean pause) {
        marks.setPaused(pause, timelineNow());
        later(marks::save);
        disk.paused().set(new Paused(pause ? state.show().map(Show::id).orElse(null) : null));
        state.show()
                .filter(show -> pause)
                .ifPresent(show -> later(() -> writerOf(show).leaveGapOut()));
        return show();
    }

    @Override
    public void dumped(FrameSpan span) {
        marks.add(IndexMarks.mark(ShowMarks.MarkKind.DUMP, null, span));
        later(marks::save);
    }

    @Override
    public void bleeped(Bleep bleep) {
        marks.add(IndexMarks.mark(ShowMarks.MarkKind.BLEEP, bleep.leg(), bleep.span()));
        later(marks::save);
    }

    /** Returns once all that was offered is on disk and in the index. */
    public void flush() {
        await(() -> {
            marks.save();
            if (writer != null) {
                writer.save();
            }
        });
    }

    /** As {@link #flush}, and closes every file, so that one can be deleted. */
    public void settle() {
        await(this::closeFiles);
    }

    private void await(Task task) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        later(() -> {
            try {
                task.run();
            } finally {
                done.complete(null);
            }
        });
        try {
            done.orTimeout(30, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw new Unavailable("The recording's disk does not answer", e);
        }
    }

    public synchronized RouterState.Recording show() {
        Optional<Show> show = state.show();
        Status going = flowing ? Status.RECORDING : Status.WAITING;
        Status status = show.filter(this::isPaused).isPresent() ? Status.PAUSED : stopped ? Status.STOPPED : going;
        RouterState.Recording now = new RouterState.Recording(show.map(Show::id).orElse(null), status);
        if (!now.equals(shown)) {
            shown = now;
            publisher.publish(now);
        }
        return now;
    }

    @Override
    public void close() {
        settle();
        thread.interrupt();
    }

    /** Turns are stamped on the mixer's timeline, which may be a little off the clock while the mixer runs. */
    private Instant timelineNow() {
        boolean mixing = System.nanoTime() - lastFrameNanos < MIXER_AT_REST.toNanos();
        return Frames.time(mixing ? lastFrame + 1 : Frames.at(Instant.now()));
    }

    /**
     * The stored pause flag and the marks can disagree after a crash, and release 0.1 had only the flag. Recording is
     * paused if either says so.
     */
    private void restorePause() {
        state.show().ifPresent(show -> {
            if (marks.of(show.id()).paused()) {
                disk.paused().set(new Paused(show.id()));
            } else if (isPaused(show)) {
                marks.setPaused(true, endOfRecording(show));
            }
        });
    }

    private Instant endOfRecording(Show show) {
        try {
            List<FrameSpan> spans = disk.archive().require(show.id()).spans();
            return Frames.time(spans.get(spans.size() - 1).to());
        } catch (Problem nothingRecorded) {
            return Frames.time(Frames.at(show.startedAt()));
        }
    }

    private boolean isPaused(Show show) {
        return show.id().equals(disk.paused().get().showId());
    }

    private void later(Task task) {
        if (!tasks.offer(task)) {
            overrun = true;
        }
    }

    private void run() {
        long due = System.nanoTime();
        try {
            while (true) {
                if (System.nanoTime() - due >= 0) {
                    marks.followShow();
                    attempt(this::save);
                    checkDisk();
                    show();
                    due = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SAVE_MS);
                }
                Task task = tasks.poll(due - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (task != null) {
                    attempt(task);
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("The recorder was stopped", e);
        }
    }

    private void attempt(Task task) {
        try {
            task.run();
        } catch (IOException | RuntimeException e) {
            if (failure == null) {
                LOG.error("The recording failed", e);
            }
            failure = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
            savesSinceFailure = 0;
            stopped = true;
        }
    }

    private void write(Show show, AiredFrame frame, boolean skip) throws IOException {
        if (!skip) {
            wrote |= writerOf(show).write(frame);
        } else if (failure == null) {
            writerOf(show).leaveGapOut();
        }
    }

    private RecordingWriter writerOf(Show show) throws IOException {
        if (writer == null || writing == null || !writing.id().equals(show.id())) {
            closeFiles();
            writer = new RecordingWriter(disk.archive(), show);
            writing = show;
        }
        return writer;
    }

    private void save() throws IOException {
        marks.save();
        flowing = wrote;
        wrote = false;
        if (flowing && writer != null) {
            writer.save();
        } else {
            closeFiles();
        }
    }

    private void closeFiles() throws IOException {
        if (writer != null) {
            writer.close();
        }
    }

    private void checkDisk() {
        long free = disk.freeBytes().getAsLong();
        if (failure != null && ++savesSinceFailure > SAVES_BEFORE_RETRY) {
            failure = null;
        }
        boolean full = free < (stopped ? 2 * STOP_BYTES : STOP_BYTES);
        stopped = full || failure != null;
        if (stopped) {
            String cause = full ? "the disk is full. Free some space" : failure + ". Check the disk";
            alerts.raise(
                    ALERT,
                    Severity.ERROR,
                    "The recording has stopped, and the show goes on: " + cause + ", and it resumes by itself.");
        } else if (overrun) {
            overrun = false;
            publisher.publish(
                    new StudioEvent.Notice(Severity.ERROR, "The disk was too slow, and the recording has a gap."));
        } else if (free < WARN_BYTES) {
            alerts.raise(
                    ALERT,
                    Severity.WARNING,
                    "The disk has less than %d GB free. An hour's recording takes about 1.5 GB, and it stops at 0.5 GB."
                            .formatted((free >> 30) + 1));
        } else {
            alerts.clear(ALERT);
        }
    }
}

package org.openlines.router;

import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduled.ConcurrentExecution;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.openlines.router.delay.ProfanityDelay;
import org.openlines.router.device.SoundDevices;
import org.openlines.router.icecast.IcecastStreamer;
import org.openlines.router.media.MediaLibrary;
import org.openlines.router.media.MediaPlayback;
import org.openlines.router.routing.BufferMetrics;
import org.openlines.router.routing.MixPlanner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The router's periodic jobs. They begin once {@link RouterLifecycle} has started the parts that they use. */
@Singleton
class RouterJobs {
    private static final Logger LOG = LoggerFactory.getLogger(RouterJobs.class);
    private static final Duration REFRESH_EVERY = Duration.ofMillis(250);

    private final IcecastStreamer streamer;
    private final MediaLibrary library;
    private final List<Runnable> refreshes;

    /** For the jobs that are too frequent for {@code @Scheduled}, which has a resolution of one second. */
    private final ScheduledExecutorService refresher =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "refresh"));

    private volatile boolean running;

    RouterJobs(
            IcecastStreamer streamer,
            MediaLibrary library,
            SoundDevices devices,
            ProfanityDelay delay,
            MediaPlayback playback,
            MixPlanner planner) {
        this.streamer = streamer;
        this.library = library;
        this.refreshes = List.of(
                devices::refresh,
                delay::refresh,
                playback::refresh,
                new BufferMetrics(planner)::sample,
                planner::sweep);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // refresh logs its own failures
    void start() {
        running = true;
        refresher.scheduleWithFixedDelay(this::refresh, 0, REFRESH_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    void stop() {
        running = false;
        refresher.shutdownNow();
    }

    @Scheduled(every = "1s", concurrentExecution = ConcurrentExecution.SKIP)
    void refreshStream() {
        if (running) {
            streamer.refresh();
        }
    }

    @Scheduled(every = "2s", concurrentExecution = ConcurrentExecution.SKIP)
    void scanMediaFolders() throws IOException {
        if (running) {
            library.scan();
        }
    }

    private void refresh() {
        for (Runnable job : refreshes) {
            try {
                job.run();
            } catch (RuntimeException e) {
                LOG.error("A periodic job failed, and will run again", e);
            }
        }
    }
}

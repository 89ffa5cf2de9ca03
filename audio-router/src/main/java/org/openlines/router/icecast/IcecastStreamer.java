package org.openlines.router.icecast;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Stream.Status;
import org.openlines.contracts.Severity;
import org.openlines.contracts.Show;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.ffmpeg.RawPcm;
import org.openlines.router.mixer.Frames;
import org.openlines.settings.StoredSetting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the delayed programme flowing to Icecast, on a thread and behind a buffer of its own. */
public final class IcecastStreamer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IcecastStreamer.class);
    private static final String ALERT = "stream";
    private static final int BACKLOG_FRAMES = 10 * Frames.PER_SECOND;
    private static final long FIRST_RETRY_MS = 500;
    private static final long LAST_RETRY_MS = 5_000;

    private final StoredSetting<IcecastSettings> settings;
    private final Publisher publisher;
    private final StateView state;
    private final Alerts alerts;
    private final BiFunction<IcecastSettings, URI, IcecastConnection> connections;
    private final BlockingQueue<byte[]> frames = new ArrayBlockingQueue<>(BACKLOG_FRAMES);
    private volatile Status status = Status.OFF;
    private volatile @Nullable String error;
    private volatile @Nullable String nowPlaying;
    private volatile @Nullable String announced;
    private volatile @Nullable IcecastConnection connection;
    private @Nullable Thread thread;
    private RouterState.@Nullable Stream shown;

    public IcecastStreamer(StoredSetting<IcecastSettings> settings, Publisher publisher, StateView state) {
        this(settings, publisher, state, IcecastConnection::new);
    }

    IcecastStreamer(
            StoredSetting<IcecastSettings> settings,
            Publisher publisher,
            StateView state,
            BiFunction<IcecastSettings, URI, IcecastConnection> connections) {
        this.connections = connections;
        this.settings = settings;
        this.publisher = publisher;
        this.state = state;
        this.alerts = new Alerts(publisher, state);
    }

    public IcecastSettings settings() {
        return settings.get();
    }

    /** Takes no lock, for the mixer's thread. */
    public boolean isOn() {
        return status != Status.OFF;
    }

    public synchronized void change(UnaryOperator<IcecastSettings> change) {
        IcecastSettings next = change.apply(settings.get());
        if (!next.equals(settings.get())) {
            settings.set(next);
            start();
        }
    }

    /** Connects afresh, if the stream is on. */
    public synchronized void start() {
        close();
        IcecastSettings now = settings.get();
        URI mount = now.url();
        if (now.on() && mount != null) {
            status = Status.CONNECTING;
            thread = new Thread(() -> keepConnected(now, mount), "stream");
            thread.setDaemon(true);
            thread.start();
        }
        show();
    }

    /** @param text absent for the show's name */
    public void setNowPlaying(@Nullable String text) {
        nowPlaying = text;
        show();
    }

    /** Never blocks. */
    public void offer(float[] left, float[] right) {
        if (status == Status.LIVE && !frames.offer(RawPcm.stereo(left, right))) {
            error = "the server takes the audio too slowly";
        }
    }

    /** Every second or so: gives up a connection that is stuck, and tells the server what is playing. It may block. */
    public void refresh() {
        IcecastConnection open = connection;
        String title = title();
        show();
        if (open == null || status != Status.LIVE) {
            return;
        }
        if (frames.remainingCapacity() == 0) {
            open.close();
        } else if (!title.equals(announced)) {
            try {
                open.announce(title);
                announced = title;
            } catch (IOException e) {
                LOG.debug("The server did not take the title", e);
            }
        }
    }

    public synchronized RouterState.Stream show() {
        RouterState.Stream now = new RouterState.Stream(status, title(), error);
        if (!now.equals(shown)) {
            shown = now;
            publisher.publish(now);
            if (now.status() == Status.RETRYING) {
                alerts.raise(
                        ALERT, Severity.ERROR, "The stream is off air: " + now.error() + ". It reconnects by itself.");
            } else {
                alerts.clear(ALERT);
            }
        }
        return now;
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(thread).ifPresent(Thread::interrupt);
        Optional.ofNullable(connection).ifPresent(IcecastConnection::close);
        thread = null;
        connection = null;
        status = Status.OFF;
        error = null;
    }

    private String title() {
        String text = nowPlaying;
        return text != null
                ? text
                : state.show().map(Show::name).orElse(settings.get().name());
    }

    private void keepConnected(IcecastSettings set, URI mount) {
        long retryMs = FIRST_RETRY_MS;
        try {
            while (true) {
                try (IcecastConnection next = connections.apply(set, mount)) {
                    report(status, error, next);
                    String title = title();
                    next.open(title);
                    frames.clear();
                    announced = null;
                    report(Status.LIVE, null, next);
                    retryMs = FIRST_RETRY_MS;
                    send(next, title);
                } catch (IOException | UncheckedIOException e) {
                    report(Status.RETRYING, Objects.requireNonNullElse(e.getMessage(), "the connection broke"), null);
                }
                Thread.sleep(retryMs);
                retryMs = Math.min(LAST_RETRY_MS, 2 * retryMs);
            }
        } catch (InterruptedException e) {
            LOG.debug("The stream was stopped", e);
        }
    }

    private void send(IcecastConnection open, String firstTitle) throws IOException, InterruptedException {
        String sent = firstTitle;
        while (true) {
            open.write(frames.take());
            String title = title();
            if (!title.equals(sent)) {
                sent = title;
                open.retitle(title);
            }
        }
    }

    /** Records the status, unless this thread has been replaced by a newer one, which it then stops. */
    private synchronized void report(Status next, @Nullable String cause, @Nullable IcecastConnection open)
            throws InterruptedException {
        if (!Thread.currentThread().equals(thread)) {
            throw new InterruptedException();
        }
        status = next;
        error = cause;
        connection = open;
        show();
    }
}

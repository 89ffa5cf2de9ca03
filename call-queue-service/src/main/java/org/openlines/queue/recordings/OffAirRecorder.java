package org.openlines.queue.recordings;

import io.quarkus.runtime.Startup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Outages;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.queue.store.QueueThreads;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records voicemail and agents' calls from {@code audio.heard}, as far as each line's path lets it be kept. Every
 * replica records every call and writes the same rows, so that one which is killed leaves no hole.
 */
@Startup
@Singleton
public class OffAirRecorder {
    /** Told about once a second of each caller who is heard leaving a message. */
    public interface VoiceListener {
        void stillTalking(String callSid);
    }

    private static final Logger LOG = LoggerFactory.getLogger(OffAirRecorder.class);
    private static final Duration LONGEST = Duration.ofHours(1);
    private static final Duration STALE = Duration.ofSeconds(30);
    private static final long ROUND_MS = 500;
    private static final String ALERT = "off-air-recording";

    /** What may wait for PostgreSQL: over half an hour of one phone voice, in 32 MB. */
    private static final int BACKLOG = 1_000;

    private record Side(String callSid, int side) {}

    private final Map<Side, SegmentAssembler> tracks = new HashMap<>();
    private final BlockingQueue<RecordedSegment> unsaved = new ArrayBlockingQueue<>(BACKLOG);
    private final Set<String> talking = ConcurrentHashMap.newKeySet();
    private final StateView state;
    private final Consumer<List<RecordedSegment>> storage;
    private final VoiceListener listener;
    private final Alerts alerts;
    private final InstantSource clock;

    @Inject
    @SuppressWarnings("FutureReturnValueIgnored") // both rounds catch what they throw
    OffAirRecorder(
            StateView state,
            AudioBus audio,
            OffAirRecordings recordings,
            VoiceListener listener,
            Alerts alerts,
            InstantSource clock) {
        this(state, recordings::save, listener, alerts, clock);
        audio.subscribe(Topic.AUDIO_HEARD, STALE, Pace.UNHURRIED, this::heard);
        ScheduledExecutorService rounds =
                DevReload.stops(Executors.newScheduledThreadPool(2, QueueThreads.named("recorder")));
        rounds.scheduleWithFixedDelay(this::save, ROUND_MS, ROUND_MS, TimeUnit.MILLISECONDS);
        rounds.scheduleWithFixedDelay(this::reportTalking, ROUND_MS, 2 * ROUND_MS, TimeUnit.MILLISECONDS);
    }

    /** Subscribes to nothing and starts no rounds. */
    OffAirRecorder(
            StateView state,
            Consumer<List<RecordedSegment>> storage,
            VoiceListener listener,
            Alerts alerts,
            InstantSource clock) {
        this.state = state;
        this.storage = storage;
        this.listener = listener;
        this.alerts = alerts;
        this.clock = clock;
    }

    /** Stores what has been heard so far. */
    public void catchUp() {
        synchronized (tracks) {
            tracks.values().forEach(SegmentAssembler::flush);
        }
        store();
    }

    void heard(List<AudioFrame> frames) {
        for (AudioFrame frame : frames) {
            if (state.line(frame.leg()).filter(line -> isRecorded(line, frame)).isPresent()) {
                synchronized (tracks) {
                    tracks.computeIfAbsent(
                                    new Side(frame.leg(), frame.has(AudioFrame.PLAYED) ? 1 : 0),
                                    side -> new SegmentAssembler(side.callSid(), side.side(), this::finished))
                            .add(frame);
                }
            }
        }
    }

    private static boolean isRecorded(Line line, AudioFrame frame) {
        boolean voicemail = line.state() == LineState.VOICEMAIL && !frame.has(AudioFrame.PLAYED);
        boolean offAir = voicemail || line.state() == LineState.WITH_AGENT;
        return offAir
                && !frame.has(AudioFrame.NOT_KEPT)
                && line.path().kept()
                && line.path().transcribed()
                && frame.time().isBefore(line.stateSince().plus(LONGEST));
    }

    private void finished(RecordedSegment segment) {
        if (segment.voiced()
                && state.line(segment.callSid())
                        .filter(line -> line.state() == LineState.VOICEMAIL)
                        .isPresent()) {
            talking.add(segment.callSid());
        }
        if (!unsaved.offer(segment)) {
            alerts.raise(
                    ALERT,
                    Severity.ERROR,
                    "PostgreSQL has been down so long that voicemail and agents' calls are not being recorded.");
        }
    }

    void save() {
        long now = AudioFrame.micros(clock.instant());
        synchronized (tracks) {
            tracks.values().stream().filter(track -> track.idleAt(now)).forEach(SegmentAssembler::flush);
            tracks.entrySet()
                    .removeIf(entry -> entry.getValue().idleAt(now)
                            && state.line(entry.getKey().callSid()).isEmpty());
        }
        try {
            store();
            alerts.clear(ALERT);
        } catch (RuntimeException e) {
            if (!Outages.caused(e)) {
                LOG.error("A segment of a recording cannot be stored, and is skipped", e);
                unsaved.poll();
            }
        }
    }

    private synchronized void store() {
        while (!unsaved.isEmpty()) {
            List<RecordedSegment> batch = unsaved.stream().limit(100).toList();
            storage.accept(batch);
            batch.forEach(saved -> unsaved.poll());
        }
    }

    private void reportTalking() {
        try {
            for (String sid : List.copyOf(talking)) {
                talking.remove(sid);
                listener.stillTalking(sid);
            }
        } catch (RuntimeException e) {
            LOG.debug("The silence timer is not restarted; no timer fires while Redis is down", e);
        }
    }
}

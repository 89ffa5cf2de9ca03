package org.openlines.servicetesting;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.AudioFollower;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Pace;

/** The audio topics of a service under test. */
@Singleton
public class InMemoryAudio implements AudioBus {
    private final Map<Topic, List<Consumer<List<AudioFrame>>>> readers = new ConcurrentHashMap<>();
    private final Map<Topic, List<AudioFrame>> sent = new ConcurrentHashMap<>();

    /** Hands the frames to the service's readers, on the calling thread. */
    public synchronized void send(Topic topic, List<AudioFrame> frames) {
        readersOf(topic).forEach(reader -> reader.accept(frames));
    }

    /** What the service has sent for this leg. */
    public List<AudioFrame> sent(Topic topic, String leg) {
        return sentOn(topic).stream().filter(frame -> frame.leg().equals(leg)).toList();
    }

    @Override
    public void subscribe(Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        readersOf(topic).add(handler);
    }

    @Override
    public void follow(Topic topic, String group, AudioFollower follower) {
        follower.gained();
        readersOf(topic).add(frames -> follower.accept(Instant.now(), frames));
    }

    @Override
    public boolean isSpread(Topic topic) {
        return false;
    }

    @Override
    public AudioSink sink(Topic topic) {
        return sentOn(topic)::addAll;
    }

    private List<Consumer<List<AudioFrame>>> readersOf(Topic topic) {
        return readers.computeIfAbsent(topic, any -> new CopyOnWriteArrayList<>());
    }

    private List<AudioFrame> sentOn(Topic topic) {
        return sent.computeIfAbsent(topic, any -> new CopyOnWriteArrayList<>());
    }
}

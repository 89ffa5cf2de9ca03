package org.openlines.messaging;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Topic;

/** The audio topics. Each subscription has its own thread. */
public interface AudioBus {
    /**
     * Frames from now on, a batch at a time. One that was sent more than {@code stale} ago is dropped, and counted as
     * lost unless the pace is {@link Pace#BACKGROUND}.
     */
    void subscribe(Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler);

    default void subscribe(Topic topic, Duration stale, Consumer<List<AudioFrame>> handler) {
        subscribe(topic, stale, Pace.LIVE, handler);
    }

    /** Shares the topic's legs among the group's replicas. What is sent while none reads waits for the topic's time. */
    void follow(Topic topic, String group, AudioFollower follower);

    /** Whether the topic's legs can be spread over several replicas. */
    boolean isSpread(Topic topic);

    /** Makes one record for each partition that the frames' legs hash to. What Kafka cannot take in time is lost. */
    AudioSink sink(Topic topic);
}

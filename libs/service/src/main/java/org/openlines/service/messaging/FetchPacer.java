package org.openlines.service.messaging;

import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.openlines.messaging.FetchThrottle;

/** Holds each channel to its pace. The connector itself fetches again as soon as a fetch has returned. */
@Singleton
public class FetchPacer {
    private static final String AFTER_FETCH = "openlines.after.fetch";

    private final Map<String, Runnable> rests = new ConcurrentHashMap<>();

    Map<String, Object> consumerConfig(String channel) {
        Runnable afterFetch = () -> rests.getOrDefault(channel, () -> {}).run();
        return Map.of("interceptor.classes", Interceptor.class.getName(), AFTER_FETCH, afterFetch);
    }

    /** A rest is queued on the polling thread, so it comes after the records are handed on and before the next poll. */
    void pace(String channel, KafkaConsumer<String, byte[]> consumer, FetchThrottle throttle) {
        var rest = consumer.runOnPollingThread((Consumer<String, byte[]> idle) -> {
            try {
                throttle.rest(System.nanoTime() / 1_000_000);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        rests.put(channel, () -> rest.subscribe().with(rested -> {}, closed -> {}));
    }

    /** Made by the Kafka client, which calls it for each poll that brought records. */
    public static final class Interceptor implements ConsumerInterceptor<String, byte[]> {
        private Runnable afterFetch = () -> {};

        @Override
        public void configure(Map<String, ?> config) {
            afterFetch = (Runnable) Objects.requireNonNull(config.get(AFTER_FETCH));
        }

        @Override
        public ConsumerRecords<String, byte[]> onConsume(ConsumerRecords<String, byte[]> records) {
            afterFetch.run();
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void close() {}
    }
}

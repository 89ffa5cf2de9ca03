package org.openlines.messaging;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The studio's Kafka: its topics, and the settings of this replica's clients. */
public final class KafkaCluster {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaCluster.class);

    private final KafkaSettings kafka;
    private final String instance;
    private final TopicAdmin topics;

    /** Returns once Kafka answers and has every topic. */
    public KafkaCluster(Settings settings) throws InterruptedException {
        kafka = new KafkaSettings(settings);
        instance = settings.text("OPENLINES_INSTANCE")
                .or(() -> settings.text("HOSTNAME"))
                .orElse("only");
        topics = new TopicAdmin(kafka, settings.number("OPENLINES_PARTITIONS", 1, 1, 64));
    }

    public List<TopicPartition> partitions(Topic topic) {
        return topics.partitions(topic);
    }

    /** For events and state. */
    public Map<String, Object> producerConfig() {
        return kafka.factProducer();
    }

    public Map<String, Object> consumerConfig() {
        return kafka.consumer();
    }

    public Map<String, Object> consumerConfig(String group) {
        return kafka.groupConsumer(group, instance);
    }

    /** The events from {@code since} until now, on the calling thread. Broken ones are left to their readers. */
    public void recall(Instant since, Consumer<Envelope> handler) throws InterruptedException {
        ConsumerThread.Handler deliver = record -> {
            try {
                Envelope.decode(record.value()).ifPresent(handler);
            } catch (IllegalArgumentException e) {
                LOG.debug("Record {} is no message", record.offset(), e);
            }
        };
        new ConsumerThread("bus-recall", kafka.consumer(), deliver).readOnce(topics.partitions(Topic.EVENTS), since);
    }

    Map<String, Object> audioProducerConfig(Topic topic) {
        return kafka.audioProducer(topic);
    }
}

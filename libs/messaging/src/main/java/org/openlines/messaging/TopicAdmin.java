package org.openlines.messaging;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.openlines.contracts.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and knows their partitions. */
final class TopicAdmin {
    private static final Logger LOG = LoggerFactory.getLogger(TopicAdmin.class);
    private static final long RETRY_MS = 200;

    private final Map<Topic, Integer> partitions = new EnumMap<>(Topic.class);

    /** Waits for Kafka as long as it takes. */
    TopicAdmin(KafkaSettings kafka, int wantedPartitions) throws InterruptedException {
        try (Admin admin = Admin.create(kafka.admin())) {
            while (partitions.size() < Topic.values().length) {
                try {
                    create(admin, wantedPartitions);
                    describe(admin);
                } catch (ExecutionException e) {
                    if (!(e.getCause() instanceof RetriableException)) {
                        throw new IllegalStateException("Kafka refuses the studio's topics", e);
                    }
                    LOG.info("Waiting for Kafka: {}", e.getCause().getMessage());
                    Thread.sleep(RETRY_MS);
                }
            }
        }
    }

    int count(Topic topic) {
        return Objects.requireNonNull(partitions.get(topic));
    }

    List<TopicPartition> partitions(Topic topic) {
        return IntStream.range(0, count(topic))
                .mapToObj(index -> new TopicPartition(topic.wireName(), index))
                .toList();
    }

    private static void create(Admin admin, int wantedPartitions) throws InterruptedException, ExecutionException {
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(topic.wireName()))
                .map(topic -> definition(topic, wantedPartitions))
                .toList();
        for (KafkaFuture<Void> created : admin.createTopics(missing).values().values()) {
            try {
                created.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }

    private void describe(Admin admin) throws InterruptedException, ExecutionException {
        List<String> names = Arrays.stream(Topic.values()).map(Topic::wireName).toList();
        Map<String, TopicDescription> found =
                admin.describeTopics(names).allTopicNames().get();
        for (Topic topic : Topic.values()) {
            partitions.put(
                    topic,
                    Objects.requireNonNull(found.get(topic.wireName()))
                            .partitions()
                            .size());
        }
    }

    private static NewTopic definition(Topic topic, int wantedPartitions) {
        boolean spread = topic == Topic.EVENTS
                || topic == Topic.CONVERSATION
                || topic == Topic.AUDIO_HEARD
                || topic == Topic.AUDIO_AIRED;
        String keep = Long.toString(topic.keep().toMillis());
        Map<String, String> config = topic == Topic.STATE
                ? Map.of(
                        "cleanup.policy", "compact",
                        "segment.ms", keep,
                        "max.compaction.lag.ms", keep,
                        "delete.retention.ms", keep)
                : Map.of("retention.ms", keep, "segment.ms", keep);
        return new NewTopic(topic.wireName(), Optional.of(spread ? wantedPartitions : 1), Optional.empty())
                .configs(config);
    }
}

package org.openlines.service.messaging;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
import org.openlines.contracts.Topic;
import org.openlines.messaging.KafkaCluster;

/** Configures the connector for each {@link ChannelKind}, and gives its clients the studio's Kafka settings. */
@Singleton
class KafkaChannelConfig implements ClientCustomizer<Map<String, Object>> {
    /** The connector wants a group also for a consumer that picks its own partitions, and so never joins it. */
    private static final String NO_GROUP = "openlines-unjoined";

    private final KafkaCluster cluster;
    private final FetchPacer pacer;

    KafkaChannelConfig(KafkaCluster cluster, FetchPacer pacer) {
        this.cluster = cluster;
        this.pacer = pacer;
    }

    @Produces
    @Identifier("state")
    Map<String, Object> state() {
        return everyPartitionOf(Topic.STATE);
    }

    @Produces
    @Identifier("events")
    Map<String, Object> events() {
        return everyPartitionOf(Topic.EVENTS);
    }

    @Produces
    @Identifier("live")
    Map<String, Object> live() {
        return everyPartitionOf(Topic.LIVE);
    }

    @Produces
    @Identifier("durable-events")
    Map<String, Object> durableEvents() {
        return sharedByGroup(Topic.EVENTS);
    }

    @Produces
    @Identifier("conversation")
    Map<String, Object> conversation() {
        return everyPartitionOf(Topic.CONVERSATION);
    }

    @Produces
    @Identifier("durable-conversation")
    Map<String, Object> durableConversation() {
        return sharedByGroup(Topic.CONVERSATION);
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> connectors) {
        Map<String, Object> client = new HashMap<>(connectors);
        if (client.containsKey("value.serializer")) {
            // The channel's 0 is for the connector's own retries, which would reorder records. The producer's do not.
            client.remove("retries");
            cluster.producerConfig().forEach((name, value) -> client.put(name, value.toString()));

        } else {
            String group = channelConfig.getValue("group.id", String.class);
            Map<String, Object> ours =
                    group.equals(NO_GROUP) ? cluster.consumerConfig() : cluster.consumerConfig(group);
            ours.forEach((name, value) -> client.put(name, value.toString()));
            client.putAll(pacer.consumerConfig(channel));
        }
        return client;
    }

    private Map<String, Object> everyPartitionOf(Topic topic) {
        String partitions = cluster.partitions(topic).stream()
                .map(partition -> Integer.toString(partition.partition()))
                .collect(Collectors.joining(","));
        return Map.of(
                "topic",
                topic.wireName(),
                "assign-seek",
                partitions,
                "group.id",
                NO_GROUP,
                "commit-strategy",
                "ignore",
                "poll-timeout",
                "2000");
    }

    private static Map<String, Object> sharedByGroup(Topic topic) {
        return Map.of(
                "topic", topic.wireName(),
                "commit-strategy", "throttled",
                "auto.commit.interval.ms", "1000",
                // An event waits for as long as an outage lasts. Turning the limit off would log a warning.
                "throttled.unprocessed-record-max-age.ms", Integer.toString(Integer.MAX_VALUE),
                // A commit waits for the poll to end, and so does the first record of a partition.
                "poll-timeout", "250");
    }
}

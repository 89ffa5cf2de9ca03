package org.openlines.messaging;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Topic;

/** Client settings. The defaults wait far too long for live sound. */
final class KafkaSettings {
    /** Passed on from {@code KAFKA_SECURITY_PROTOCOL} and so on, for a cluster behind TLS or SASL. */
    private static final List<String> SECURITY = List.of(
            "security.protocol",
            "sasl.mechanism",
            "sasl.jaas.config",
            "ssl.truststore.type",
            "ssl.truststore.location",
            "ssl.truststore.password");

    private final Map<String, Object> common = new HashMap<>();

    KafkaSettings(Settings settings) {
        common.put("bootstrap.servers", settings.required("KAFKA_BOOTSTRAP_SERVERS"));
        common.put("reconnect.backoff.max.ms", 500);
        common.put("retry.backoff.ms", 50);
        common.put("retry.backoff.max.ms", 500);
        common.put("metric.reporters", "");
        common.put("enable.metrics.push", false);
        for (String name : SECURITY) {
            String setting = "KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_');
            settings.text(setting).ifPresent(value -> common.put(name, value));
        }
    }

    Map<String, Object> admin() {
        return with(Map.of("request.timeout.ms", 5_000, "default.api.timeout.ms", 10_000));
    }

    /** Facts wait out a restart of Kafka. */
    Map<String, Object> factProducer() {
        return with(Map.of(
                "acks",
                "all",
                "enable.idempotence",
                true,
                "linger.ms",
                1,
                "buffer.memory",
                8L << 20,
                "max.block.ms",
                600_000,
                "delivery.timeout.ms",
                600_000,
                "metadata.max.idle.ms",
                Long.MAX_VALUE / 4));
    }

    /** Audio that is late is of no use. Speech comes in runs of pieces, which can share a request. */
    Map<String, Object> audioProducer(Topic topic) {
        return with(Map.of(
                "acks",
                "1",
                "enable.idempotence",
                false,
                "batch.size",
                topic == Topic.AUDIO_SPEECH ? 200_000 : 16_384,
                "linger.ms",
                topic == Topic.AUDIO_SPEECH ? 2 : 0,
                "buffer.memory",
                8L << 20,
                "max.block.ms",
                1_000,
                "request.timeout.ms",
                1_500,
                "delivery.timeout.ms",
                2_000,
                "metadata.max.idle.ms",
                Long.MAX_VALUE / 4));
    }

    /** A fetch returns as soon as there is a record, so the long wait only spares an idle studio the traffic. */
    Map<String, Object> consumer() {
        return with(Map.of(
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false,
                "fetch.max.wait.ms",
                2_000,
                "fetch.max.bytes",
                4 << 20,
                "auto.offset.reset",
                "earliest"));
    }

    /** A static member takes its partitions back at once after a restart. */
    Map<String, Object> groupConsumer(String group, String instance) {
        Map<String, Object> config = consumer();
        config.putAll(Map.of(
                "group.id",
                group,
                "group.instance.id",
                instance,
                "session.timeout.ms",
                6_000,
                "heartbeat.interval.ms",
                2_000));
        return config;
    }

    private Map<String, Object> with(Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(common);
        config.putAll(more);
        return config;
    }
}

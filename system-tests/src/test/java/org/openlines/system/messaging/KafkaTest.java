package org.openlines.system.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Message;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Bus;
import org.openlines.simulator.Wait;
import org.openlines.system.harness.SystemTest;

/** What another program sees of the studio on Kafka. */
class KafkaTest extends SystemTest {
    private static final List<String> GROUPS =
            List.of("call-queue", "transcripts", "agent-service", "tts-service", "dashboard");

    @Test
    void aProgramOnTheBusSeesTheStateAndTradesEventsWithTheServices() throws Exception {
        try (Bus bus = new Bus(new Settings(Map.of("KAFKA_BOOTSTRAP_SERVERS", broker())))) {
            assertThat(bus.state().show().orElseThrow().id())
                    .isEqualTo(api.get("/api/session").path("id").asText());
            List<Message> heard = new CopyOnWriteArrayList<>();
            bus.subscribe(Topic.EVENTS, envelope -> heard.add(envelope.message()));

            bus.submit(new StudioEvent.Changed("/api/providers/tts")).get();

            Wait.until("tts-service to answer", () -> heard.contains(new StudioEvent.Changed("/api/voices")));
        }
    }

    @Test
    void aBrokenEventBecomesADeadLetterWithItsTopicAndCauseAndEveryGroupGoesPastIt() throws Exception {
        Map<String, Object> config = Map.of("bootstrap.servers", broker());
        String key = UUID.randomUUID().toString();
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
                var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
                Admin admin = Admin.create(config)) {
            consumer.assign(List.of(new TopicPartition(Topic.DEAD_LETTERS.wireName(), 0)));
            consumer.seekToBeginning(List.of());

            var broken = producer.send(new ProducerRecord<>(Topic.EVENTS.wireName(), key, "no envelope"))
                    .get();

            List<ConsumerRecord<String, String>> letters = new ArrayList<>();
            Wait.until("a dead letter from each group at least", () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(letters::add);
                letters.removeIf(letter -> !key.equals(letter.key()));
                return letters.size() >= GROUPS.size();
            });
            assertThat(letters).allSatisfy(letter -> {
                assertThat(letter.value()).isEqualTo("no envelope");
                assertThat(header(letter, "topic")).isEqualTo(Topic.EVENTS.wireName());
                assertThat(header(letter, "cause")).startsWith(IllegalArgumentException.class.getName());
            });
            var partition = new TopicPartition(broken.topic(), broken.partition());
            for (String group : GROUPS) {
                Wait.until(group + " to commit", () -> committed(admin, group, partition) > broken.offset());
            }
        }
    }

    private static long committed(Admin admin, String group, TopicPartition partition) {
        var offset = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .get(partition);
        return offset == null ? 0 : offset.offset();
    }

    private static String header(ConsumerRecord<String, String> record, String name) {
        return new String(record.headers().lastHeader(name).value(), StandardCharsets.UTF_8);
    }

    private String broker() throws IOException {
        Properties kafka = new Properties();
        try (var in = Files.newInputStream(studio.dataDir().resolve("run/kafka.properties"))) {
            kafka.load(in);
        }
        return kafka.getProperty("advertised.listeners").replace("PLAINTEXT://", "");
    }
}

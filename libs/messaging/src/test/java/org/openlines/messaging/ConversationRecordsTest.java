package org.openlines.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.SpeechEvent;

class ConversationRecordsTest {
    private final List<ProducerRecord<String, byte[]>> sent = new CopyOnWriteArrayList<>();
    private final RecordPublisher publisher = new RecordPublisher(record -> {
        sent.add(record);
        return CompletableFuture.completedFuture(null);
    });

    @AfterEach
    void close() {
        publisher.close();
    }

    @Test
    void conversationControlIsStillOnTheEventsTopicWhereItIsMarkedAsACopy() {
        publisher.submit(new SpeechEvent.CancelSpeech("CA1", "utterance")).join();

        assertThat(sent).extracting(ProducerRecord::topic).containsExactly("studio.conversation", "studio.events");
        assertThat(sent).extracting(ProducerRecord::key).containsOnly("CA1");
        assertThat(sent.get(1).value()).isEqualTo(sent.get(0).value());
        assertThat(sent).extracting(ConversationRecordsTest::isCopy).containsExactly(false, true);
    }

    @Test
    void anotherEventIsSentOnce() {
        publisher.submit(new CallEvent.KeyPressed("CA1", "5")).join();

        assertThat(sent).extracting(ProducerRecord::topic).containsExactly("studio.events");
        assertThat(isCopy(sent.get(0))).isFalse();
    }

    private static boolean isCopy(ProducerRecord<String, byte[]> record) {
        var read = new ConsumerRecord<>(record.topic(), 0, 0, record.key(), record.value());
        record.headers().forEach(read.headers()::add);
        return ConversationRecords.isCopy(read);
    }
}

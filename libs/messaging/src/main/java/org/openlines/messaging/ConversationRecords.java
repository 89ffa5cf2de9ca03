package org.openlines.messaging;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Topic;

/**
 * Conversation control is sent to {@link Topic#CONVERSATION}, and as a marked copy to {@link Topic#EVENTS}. A reader of
 * both skips the copies, and so gets each message once, also from a program that sends to {@code studio.events} alone.
 */
public final class ConversationRecords {
    private static final String COPY_HEADER = "x-openlines-copy-of";

    private ConversationRecords() {}

    /** What to send in place of the message's record on its usual topic, in order. */
    public static List<ProducerRecord<String, byte[]>> of(Message message, ProducerRecord<String, byte[]> record) {
        if (!(message instanceof SpeechEvent || message instanceof HearingEvent)) {
            return List.of(record);
        }
        String topic = Topic.CONVERSATION.wireName();
        var marked =
                new RecordHeaders(record.headers().toArray()).add(COPY_HEADER, topic.getBytes(StandardCharsets.UTF_8));
        return List.of(
                new ProducerRecord<>(
                        topic,
                        null,
                        record.key(),
                        record.value(),
                        List.of(record.headers().toArray())),
                new ProducerRecord<>(record.topic(), null, record.key(), record.value(), marked));
    }

    public static boolean isCopy(ConsumerRecord<String, byte[]> record) {
        return record.headers().lastHeader(COPY_HEADER) != null;
    }
}

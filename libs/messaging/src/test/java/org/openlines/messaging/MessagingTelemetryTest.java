package org.openlines.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.telemetry.Focus;
import org.openlines.telemetry.Metrics;

class MessagingTelemetryTest {
    @Test
    void aHandlerIsOnTheCallOfItsMessage() throws InterruptedException {
        assertThat(focusOfHandler(new CallEvent.KeyPressed("CA1", "1")).callId())
                .isEqualTo("CA1");
        assertThat(Focus.current()).isEqualTo(Focus.NONE);
    }

    @Test
    void aMessageThatNamesNoCallIsOnThatOfItsSender() throws InterruptedException {
        try (Focus.Scope ignored = Focus.NONE.on("CA1").enter()) {
            assertThat(focusOfHandler(new StudioEvent.Notice(Severity.INFO, "Hello"))
                            .callId())
                    .isEqualTo("CA1");
            assertThat(focusOfHandler(new CallEvent.KeyPressed("CA2", "1")).callId())
                    .isEqualTo("CA2");
        }
    }

    @Test
    void aCohostsNameIsNoCall() throws InterruptedException {
        assertThat(focusOfHandler(new HearingEvent.SpeechStarted(Legs.cohost("Ada"), true, Instant.EPOCH)))
                .isEqualTo(Focus.NONE);
    }

    @Test
    void audioThatKafkaDidNotTakeIsCounted() {
        MessagingTelemetry.countIfUnsent(CompletableFuture.completedFuture(null));
        MessagingTelemetry.countIfUnsent(CompletableFuture.failedFuture(new Unavailable("down", null)));

        assertThat(Metrics.scrape())
                .contains("openlines_audio_drops_total{reason=\"unsent\"} 1.0")
                .contains("openlines_audio_drops_total{reason=\"stale\"} 0.0");
    }

    private static Focus focusOfHandler(Message message) throws InterruptedException {
        var sent = new ProducerRecord<>("topic", message.key(), new byte[0]);
        MessagingTelemetry.send(Envelope.of(message), sent, record -> CompletableFuture.completedFuture(null))
                .join();
        var read = new ConsumerRecord<>("topic", 0, 0, sent.key(), sent.value());
        sent.headers().forEach(read.headers()::add);
        List<Focus> seen = new ArrayList<>();
        try (Focus.Scope ignored = Focus.NONE.enter()) {
            MessagingTelemetry.around(record -> seen.add(Focus.current()), () -> true)
                    .handle(read);
        }
        return seen.get(0);
    }
}

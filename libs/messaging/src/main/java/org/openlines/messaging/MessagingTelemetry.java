package org.openlines.messaging;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Timer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentEvent;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Event;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.SpeechEvent;
import org.openlines.telemetry.Drop;
import org.openlines.telemetry.Focus;
import org.openlines.telemetry.Metrics;
import org.openlines.telemetry.Span;
import org.openlines.telemetry.Traces;

/** Counts what passes through the {@link Bus}, and sends the {@link Focus} along with each event and line. */
final class MessagingTelemetry {
    static final Counter DEAD_LETTERS =
            Metrics.counter("openlines.dead.letters", "Records that a reader could not handle");
    static final Counter RETRIES = Metrics.counter(
            "openlines.event.retries", "Times that an event waited for a database or a service that was down");
    static final Counter LOST = Metrics.counter("openlines.messages.lost", "Messages that Kafka never took");

    private static final String TYPE_HEADER = "x-openlines-type";
    private static final Map<String, Timer> DELAYS = new ConcurrentHashMap<>();
    /** Each reason is shown from the start, since a counter that appears with its first count shows no increase. */
    private static final Drop UNSENT = Drop.UNSENT;

    private MessagingTelemetry() {}

    static CompletableFuture<Void> send(
            Envelope envelope,
            ProducerRecord<String, byte[]> record,
            Function<ProducerRecord<String, byte[]>, CompletableFuture<Void>> sender) {
        Message message = envelope.message();
        if (!(message instanceof Event || message instanceof Line) || message instanceof HearingEvent.HeardUntil) {
            return sender.apply(record);
        }
        String call = callOf(message);
        Focus cause = call == null ? Focus.current() : Focus.current().on(call);
        Span span = begin(Span.Kind.PRODUCER, "send " + envelope.type(), cause, record.topic());
        span.focus().write((name, value) -> record.headers().add(name, bytes(value)));
        if (Traces.areOn()) {
            record.headers().add(TYPE_HEADER, bytes(envelope.type()));
        }
        return sender.apply(record).whenComplete((done, failure) -> span.end(failure != null));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // counting a failure is all that is done about it
    static void countIfUnsent(CompletableFuture<Void> audio) {
        audio.whenComplete((done, failure) -> {
            if (failure != null) {
                UNSENT.count();
            }
        });
    }

    /** The handler, timed, and run with the focus that each record was sent with. Sound is timed only where it hurries. */
    static ConsumerThread.Handler around(ConsumerThread.Handler handler, BooleanSupplier hurries) {
        return record -> {
            if (hurries.getAsBoolean() || !record.topic().startsWith("audio.")) {
                noteDelay(record);
            }
            Focus sent = Focus.read(name -> header(record, name));
            if (sent.isEmpty()) {
                handler.handle(record);
                return;
            }
            String type = header(record, TYPE_HEADER);
            Span span = type == null ? () -> sent : begin(Span.Kind.CONSUMER, "process " + type, sent, record.topic());
            boolean failed = true;
            try (Focus.Scope ignored = span.focus().enter()) {
                handler.handle(record);
                failed = false;
            } finally {
                span.end(failed);
            }
        };
    }

    private static void noteDelay(ConsumerRecord<String, byte[]> record) {
        DELAYS.computeIfAbsent(record.topic(), MessagingTelemetry::delay)
                .record(Math.max(0, System.currentTimeMillis() - record.timestamp()), TimeUnit.MILLISECONDS);
    }

    /** A consumer throws nothing while Kafka is away, so an outage shows only in its own metrics. */
    static void showConnection(Supplier<Map<MetricName, ? extends Metric>> consumer) {
        Metrics.gauge(
                "openlines.kafka.connections",
                "Connections that the reader of state has to Kafka",
                () -> valueOf(consumer, "connection-count"));
        // This holds its source weakly, and the gauge keeps it.
        FunctionCounter.builder("openlines.kafka.responses", consumer, each -> valueOf(each, "response-total"))
                .description("Answers from Kafka to the reader of state, which come also while nothing is sent")
                .register(Metrics.registry());
    }

    private static double valueOf(Supplier<Map<MetricName, ? extends Metric>> consumer, String name) {
        return consumer.get().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals(name)
                        && metric.getKey().group().equals("consumer-metrics"))
                .mapToDouble(metric -> ((Number) metric.getValue().metricValue()).doubleValue())
                .sum();
    }

    private static @Nullable String callOf(Message message) {
        if (message instanceof Line line) {
            return line.callSid();
        }
        boolean keyedByLeg = message instanceof CallEvent
                || message instanceof CallCommand
                || message instanceof HearingEvent
                || message instanceof SpeechEvent
                || message instanceof QueueEvent.CallLogged
                || message instanceof AgentEvent.CallSummarised;
        String leg = message.key();
        return keyedByLeg && !Legs.isHostOrCohost(leg) && !Legs.isProducer(leg) && !Legs.isPersona(leg) ? leg : null;
    }

    private static Span begin(Span.Kind kind, String name, Focus cause, String topic) {
        return Traces.begin(kind, name, cause, Instant.now())
                .with("messaging.system", "kafka")
                .with("messaging.destination.name", topic);
    }

    private static Timer delay(String topic) {
        return Metrics.timer("openlines.kafka.delay", "From the sending of a record to its reading", "topic", topic);
    }

    private static @Nullable String header(ConsumerRecord<String, byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

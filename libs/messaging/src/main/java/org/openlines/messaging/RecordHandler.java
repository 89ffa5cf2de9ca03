package org.openlines.messaging;

import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes a record of events or state and hands it on. One that cannot be handled becomes a dead letter. */
public final class RecordHandler {
    private static final Logger LOG = LoggerFactory.getLogger(RecordHandler.class);
    private static final long OUTAGE_RETRY_MS = 500;

    private final Consumer<ConsumerRecord<String, byte[]>> action;
    private final boolean waitsOutOutages;

    private RecordHandler(Consumer<ConsumerRecord<String, byte[]>> action, boolean waitsOutOutages) {
        this.action = action;
        this.waitsOutOutages = waitsOutOutages;
    }

    public static RecordHandler ofState(StateView state) {
        return new RecordHandler(
                record -> {
                    if (record.value() == null) {
                        state.remove(record.key());
                    } else {
                        Envelope.decode(record.value()).ifPresent(envelope -> state.put((State) envelope.message()));
                    }
                },
                false);
    }

    /** The handler gets one try at each message. */
    public static RecordHandler live(Interest interest, Consumer<Envelope> handler) {
        return new RecordHandler(decoding(interest, handler), false);
    }

    /** The handler gets a message again for as long as it fails from an {@linkplain Outages outage}. */
    public static RecordHandler durable(Interest interest, Consumer<Envelope> handler) {
        return new RecordHandler(decoding(interest, handler), true);
    }

    /** Handles the record within the trace that it was sent in, and measures how late it is. */
    public void handleTraced(ConsumerRecord<String, byte[]> record, DeadLetters deadLetters)
            throws InterruptedException {
        MessagingTelemetry.around(with(deadLetters), () -> true).handle(record);
    }

    ConsumerThread.Handler with(DeadLetters deadLetters) {
        return record -> {
            while (!dealtWith(record, deadLetters)) {
                Thread.sleep(OUTAGE_RETRY_MS);
            }
        };
    }

    private boolean dealtWith(ConsumerRecord<String, byte[]> record, DeadLetters deadLetters) {
        try {
            action.accept(record);
        } catch (RuntimeException e) {
            if (waitsOutOutages && Outages.caused(e)) {
                LOG.warn(
                        "An event waits for something that is down: {}",
                        e.getClass().getSimpleName());
                MessagingTelemetry.RETRIES.increment();
                return false;
            }
            LOG.error("Record {} of {} goes to the dead letters", record.offset(), record.topic(), e);
            MessagingTelemetry.DEAD_LETTERS.increment();
            deadLetters.bury(record, e);
        }
        return true;
    }

    private static Consumer<ConsumerRecord<String, byte[]>> decoding(Interest interest, Consumer<Envelope> handler) {
        return record -> Envelope.decode(record.value(), interest.types()).ifPresent(handler);
    }
}

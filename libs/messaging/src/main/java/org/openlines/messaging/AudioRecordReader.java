package org.openlines.messaging;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.AudioFrame;
import org.openlines.telemetry.Drop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands the frames of each audio record to a handler, unless the record is stale. */
public final class AudioRecordReader {
    private static final Logger LOG = LoggerFactory.getLogger(AudioRecordReader.class);

    private final Duration stale;
    private final Supplier<Pace> pace;
    private final Consumer<List<AudioFrame>> handler;

    public AudioRecordReader(Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        this.stale = stale;
        this.pace = pace;
        this.handler = handler;
    }

    /** Also measures how late the record is, unless the throttle made it so. */
    public void readTimed(ConsumerRecord<String, byte[]> record, FetchThrottle throttle) {
        if (throttle.hurries()) {
            MessagingTelemetry.noteDelay(record);
        }
        read(record);
    }

    void read(ConsumerRecord<String, byte[]> record) {
        try {
            if (System.currentTimeMillis() - record.timestamp() <= stale.toMillis()) {
                handler.accept(AudioBatch.decode(record.value()));
            } else if (pace.get() != Pace.BACKGROUND) {
                Drop.STALE.count();
            }
        } catch (RuntimeException e) {
            LOG.warn("Dropped a batch from {}", record.topic(), e);
        }
    }
}

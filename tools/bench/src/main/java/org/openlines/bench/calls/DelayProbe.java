package org.openlines.bench.calls;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;

/**
 * Times short tones from one caller's socket to another's. Each is timed from the moment its first frame is sent to the
 * moment its first sample would be played from the message that brought it.
 */
final class DelayProbe {
    /** Above a third caller's speech, which is low-passed for that. */
    static final double PITCH = 3_100;

    private static final Sound PULSE = Sound.tone(PITCH, ofMillis(200), 8_000);
    private static final Duration LOST = ofSeconds(2);
    private static final Duration REST = ofMillis(300);

    private final Call speaker;
    private final Call listener;
    private final AtomicLong sentAt = new AtomicLong();
    private final BlockingQueue<Double> arrivals = new ArrayBlockingQueue<>(1);

    DelayProbe(Call speaker, Call listener) {
        this.speaker = speaker;
        this.listener = listener;
        speaker.onSent(frame -> {
            if (new Sound(frame, speaker.rate()).onset(PITCH).isPresent()) {
                sentAt.compareAndSet(0, System.nanoTime());
            }
        });
        listener.onReceived(samples -> new Sound(samples, listener.rate())
                .onset(PITCH)
                .filter(onset -> sentAt.get() != 0)
                .ifPresent(onset -> arrivals.offer((System.nanoTime() + onset.toNanos() - sentAt.get()) / 1e6)));
    }

    /** The delays in milliseconds of those tones that arrived. */
    List<Double> measure(int tones) throws InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < tones; i++) {
            listener.heard()
                    .await(
                            "the last tone to end",
                            REST,
                            sound -> sound.onset(PITCH).isEmpty());
            sentAt.set(0);
            arrivals.clear();
            speaker.sayAndWait(PULSE);
            Optional.ofNullable(arrivals.poll(LOST.toMillis(), TimeUnit.MILLISECONDS))
                    .ifPresent(millis::add);
            Wait.sleep(REST);
        }
        return millis;
    }
}

package org.openlines.gateway.call;

import java.util.ArrayList;
import java.util.List;
import org.openlines.contracts.AudioFrame;
import org.openlines.messaging.AudioSink;

/** Gathers callers' frames into records of {@code audio.heard}. Confined to the {@link CallThread}. */
final class HeardBatcher {
    private static final int MANY_FRAMES = 24;

    private final AudioSink sink;
    private List<AudioFrame> batch = new ArrayList<>();
    private long sentMs;

    HeardBatcher(AudioSink sink, long nowMs) {
        this.sink = sink;
        this.sentMs = nowMs;
    }

    void add(AudioFrame frame) {
        batch.add(frame);
    }

    /**
     * Audio that somebody hears live leaves at once. The rest waits, so that one record can hold a frame of every call,
     * or two where there are many.
     */
    void sendIfDue(long nowMs) {
        int gatherMs = AudioFrame.MILLIS * (batch.size() < MANY_FRAMES ? 1 : 2);
        boolean canWait = nowMs - sentMs < gatherMs - CallTicker.TICK.toMillis() / 2
                && batch.stream().allMatch(frame -> frame.has(AudioFrame.TRANSCRIBED) || frame.has(AudioFrame.PLAYED));
        if (!batch.isEmpty() && !canWait) {
            sentMs = nowMs;
            sink.send(batch);
            batch = new ArrayList<>();
        }
    }
}

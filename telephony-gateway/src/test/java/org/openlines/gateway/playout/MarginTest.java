package org.openlines.gateway.playout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Line.Feed;

class MarginTest {
    private static final int PEAK = 10_000;
    private static final int HERTZ = 170;

    private final FarEnd far = new FarEnd();
    private final CallerPlayout playout = new CallerPlayout(
            far,
            new PromptAudioCache(prompt -> new CompletableFuture<>(), InstantSource.system()),
            new CallerPlayoutTest(),
            0);
    private long nowMs;
    private int sent;

    @Test
    void aVoiceIsStretchedIntoAMarginThatRidesOutAStallWithoutAGapOrAClick() {
        playout.feed(Feed.RETURN, nowMs);
        playout.keepAhead(120);
        talk(1_000, false);
        talk(100, true);
        talk(2_000, false);

        double steepest = 2 * Math.PI * HERTZ / 8_000 * PEAK;
        assertThat(IntStream.range(1, far.heard.size()))
                .allMatch(i -> Math.abs(far.heard.get(i) - far.heard.get(i - 1)) < 1.1 * steepest)
                .noneMatch(i -> far.heard.get(i) == 0 && far.heard.get(i - 1) == 0);
        assertThat(far.clears).isZero();

        playout.keepAhead(0);
        talk(3_000, false);
        assertThat(far.queuedMs()).isLessThanOrEqualTo(70);
    }

    private void talk(int millis, boolean stalled) {
        for (long until = nowMs + millis; nowMs < until; nowMs += 10) {
            while (!stalled && sent <= 8 * nowMs) {
                short[] frame = new short[160];
                for (int i = 0; i < frame.length; i++) {
                    frame[i] = (short) (PEAK * Math.sin(2 * Math.PI * HERTZ * sent++ / 8_000));
                }
                playout.live(frame, 8_000, nowMs);
            }
            playout.tick(nowMs);
            far.playFor(10, name -> playout.marked(name, nowMs + 10));
        }
    }
}

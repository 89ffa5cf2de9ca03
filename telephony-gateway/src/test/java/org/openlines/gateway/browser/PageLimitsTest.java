package org.openlines.gateway.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.audio.Pcm;
import org.openlines.contracts.AudioFrame;
import org.openlines.gateway.ManualTime;
import org.openlines.gateway.OnAir;
import org.openlines.gateway.call.CallThread;
import org.openlines.messaging.StateView;
import org.openlines.testing.Limit;

@Timeout(120)
class PageLimitsTest {
    private static final String JOIN = "{\"type\":\"join\",\"name\":\"Ann\"}";
    private static final String KEY = "{\"type\":\"key\",\"digit\":\"5\"}";
    private static final int FRAME_SAMPLES = PageLink.RATE * AudioFrame.MILLIS / 1_000;
    private static final short LAST = 9_999;
    private static final int COME_BACK = 1012;

    private final OnAir gateway = new OnAir();
    private final ManualTime time = new ManualTime(gateway.loop);
    private final PageSocket page = new PageSocket(
            new PageLink(gateway.socket, new StateView()),
            time.loop,
            gateway.queue,
            gateway.switchboard,
            new ResumeKeys("secret"),
            () -> true,
            time::nowMs);

    @AfterEach
    void stop() {
        gateway.close();
    }

    @Test
    void aPageThatDoesNotJoinInTimeIsClosed() {
        time.advance(Limit.most("Time for a socket to name its call") - 1);
        assertThat(gateway.closeCode()).isNull();

        time.advance(1);
        assertThat(gateway.closeCode()).isEqualTo(COME_BACK);
    }

    @Test
    void aPageThatJoinsAtTheLastMomentStays() {
        int most = Limit.most("Time for a socket to name its call");
        time.advance(most - 1);
        join();
        time.advance(most);

        assertThat(gateway.closeCode()).isNull();
    }

    @Test
    void oneTextTooManyInASecondClosesThePage() {
        int most = Limit.most("Text messages from a call-in page");
        join();
        time.advance(1_000);
        for (int i = 0; i < most; i++) {
            page.onText(KEY);
        }
        assertThat(gateway.closeCode()).isNull();

        time.advance(999);
        page.onText(KEY);
        assertThat(gateway.closeCode()).isEqualTo(COME_BACK);
        assertThat(gateway.keys()).hasSize(most);
    }

    @Test
    void oneAudioMessageTooManyInASecondIsDropped() {
        int most = Limit.most("Audio messages from a call-in page");
        join();
        for (int i = 0; i < most; i++) {
            page.onBinary(sound(1, FRAME_SAMPLES));
        }
        time.advance(999);
        page.onBinary(sound(2, FRAME_SAMPLES));

        assertThat(heardBeforeTheNextSecond()).isEqualTo((long) most * FRAME_SAMPLES);
    }

    /** One sample, since a whole frame would also be too far ahead of real time, and be dropped for that. */
    @Test
    void oneSampleTooManyInASecondIsDropped() {
        int frames = Limit.most("Audio from a call-in page in a second") / AudioFrame.MILLIS;
        join();
        for (int left = frames; left > 0; left -= 50) {
            page.onBinary(sound(1, Math.min(left, 50) * FRAME_SAMPLES));
        }
        time.advance(999);
        page.onBinary(sound(2, 1));

        assertThat(heardBeforeTheNextSecond()).isEqualTo((long) frames * FRAME_SAMPLES);
    }

    private void join() {
        page.onText(JOIN);
        gateway.awaitRegistration();
    }

    /** Counts the samples of 1. Nothing else may have been heard, but for silence and the next second's first frame. */
    private long heardBeforeTheNextSecond() {
        long sentMs = CallThread.nowMs();
        await().until(() -> CallThread.nowMs() > sentMs);
        time.advance(1);
        page.onBinary(sound(LAST, FRAME_SAMPLES));
        await().atMost(Duration.ofSeconds(60)).until(() -> heard().anyMatch(sample -> sample == LAST));

        assertThat(heard().filter(sample -> sample != 0).distinct()).containsExactly(1, (int) LAST);
        assertThat(gateway.closeCode()).isNull();
        return heard().filter(sample -> sample == 1).count();
    }

    private IntStream heard() {
        return gateway.heard.stream()
                .map(AudioFrame::samples)
                .flatMapToInt(samples -> IntStream.range(0, samples.length).map(i -> samples[i]));
    }

    private static Buffer sound(int level, int count) {
        short[] samples = new short[count];
        Arrays.fill(samples, (short) level);
        return Buffer.buffer(Pcm.toBytes(samples));
    }
}

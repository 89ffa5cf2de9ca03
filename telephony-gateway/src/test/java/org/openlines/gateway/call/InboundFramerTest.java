package org.openlines.gateway.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class InboundFramerTest {
    private final List<short[]> frames = new ArrayList<>();
    private final InboundFramer intake = new InboundFramer(8_000, (frame, ageMs) -> frames.add(frame), 0);

    @Test
    void piecesOfAnySizeBecomeWholeFramesInOrder() {
        short[] sound = new short[480];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) i;
        }
        intake.add(Arrays.copyOfRange(sound, 0, 7), 0);
        intake.add(Arrays.copyOfRange(sound, 7, 480), 0);

        assertThat(frames).hasSize(3);
        assertThat(frames.get(2)).isEqualTo(Arrays.copyOfRange(sound, 320, 480));
    }

    @Test
    void silenceThatIsNotSentIsMadeButJitterIsWaitedOut() {
        intake.tick(InboundFramer.GAP_MS - 10, true);
        assertThat(frames).isEmpty();

        for (long nowMs = InboundFramer.GAP_MS; nowMs <= 3_000; nowMs += 10) {
            intake.tick(nowMs, true);
        }

        assertThat(frames).hasSize(150);
    }

    @Test
    void aCallerCannotSendMuchFasterThanTheyCouldSpeak() {
        intake.add(new short[60 * 8_000], 0);

        assertThat(frames).hasSize(Limit.most("Audio sent ahead of real time") / 20);
    }
}

package org.openlines.dashboard.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;
import org.openlines.dashboard.access.User;
import org.openlines.sockets.SocketWriter;
import org.openlines.testing.Limit;

/** The console's two sockets, with a browser that takes nothing until the test says so. */
class SocketLimitsTest {
    private static final int FRAME_SAMPLES = 960;

    private final List<Object> written = new ArrayList<>();
    private final List<Runnable> writes = new ArrayList<>();
    private final List<Object> closeCodes = new ArrayList<>();
    private final List<Object> forgotten = new ArrayList<>();
    private final List<AudioFrame> heard = new ArrayList<>();
    private final AtomicLong nowMs = new AtomicLong();
    private final SocketWriter socket = new SocketWriter() {
        @Override
        public void send(String text, Runnable done) {
            written.add(text);
            writes.add(done);
        }

        @Override
        public void send(Buffer bytes, Runnable done) {
            written.add(bytes);
            writes.add(done);
        }

        @Override
        public boolean congested() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void close(int code, @Nullable String reason) {
            closeCodes.add(code);
        }
    };
    private final HeadsetConnection headset = new HeadsetConnection(
            User.OWNER, "host", socket, heard::addAll, InstantSource.system(), nowMs::get, forgotten::add);
    private final ConsoleConnection console = new ConsoleConnection(User.OWNER, socket, forgotten::add);

    @Test
    void oneFrameTooManyFromAHeadsetIsDroppedUntilTheNextSecond() {
        int most = Limit.most("Frames from a headset");
        for (int i = 1; i <= most; i++) {
            headset.onBinary(frame(i));
        }
        nowMs.set(999);
        headset.onBinary(frame(most + 1));
        assertThat(heard).hasSize(most);

        nowMs.set(1_000);
        headset.onBinary(frame(most + 2));
        assertThat(heard)
                .extracting(frame -> (int) frame.samples()[0])
                .hasSize(most + 1)
                .endsWith(most, most + 2);
        assertThat(closeCodes).isEmpty();
    }

    @Test
    void oneFrameTooManyForAHeadsetIsDroppedUntilAnotherIsSent() {
        int most = Limit.most("Unsent frames for a headset");
        for (int i = 1; i <= most + 1; i++) {
            headset.play(samples(i));
        }
        assertThat(written).hasSize(most);

        writes.get(0).run();
        headset.play(samples(most + 2));
        headset.play(samples(most + 3));
        assertThat(written).hasSize(most + 1).endsWith(frame(most), frame(most + 2));
        assertThat(closeCodes).isEmpty();
    }

    @Test
    void aConsoleIsClosedOnceMoreThanTheMostIsUnsent() {
        console.send("a".repeat(Limit.most("Unsent events for a socket")));
        console.send("b");
        assertThat(closeCodes).isEmpty();

        console.send("c");
        assertThat(closeCodes).containsExactly(4000);
        assertThat(forgotten).containsExactly(console);
        assertThat(written.subList(1, written.size())).containsExactly("b");
    }

    @Test
    void eventsThatWereSentNoLongerCount() {
        console.send("a".repeat(Limit.most("Unsent events for a socket") + 1));
        writes.get(0).run();
        console.send("b");

        assertThat(closeCodes).isEmpty();
        assertThat(written.subList(1, written.size())).containsExactly("b");
    }

    private static short[] samples(int number) {
        short[] samples = new short[FRAME_SAMPLES];
        samples[0] = (short) number;
        return samples;
    }

    private static Buffer frame(int number) {
        return Buffer.buffer(new byte[FRAME_SAMPLES * Short.BYTES]).setShortLE(0, (short) number);
    }
}

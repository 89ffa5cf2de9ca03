package org.openlines.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

/** On a channel whose clock only the test moves. */
class SlowReadersPatienceTest {
    private final long patienceMs =
            Limit.longest("Time that any socket may stay full").toMillis();
    private final EmbeddedChannel channel = new EmbeddedChannel(new ChannelInboundHandlerAdapter());

    SlowReadersPatienceTest() {
        channel.freezeTime();
        new SlowReaders(SlowReaders.USUAL_PATIENCE, Integer.MAX_VALUE)
                .watch(channel.pipeline().firstContext());
    }

    @AfterEach
    void stop() {
        channel.finishAndReleaseAll();
    }

    @Test
    void aFullSocketIsCutOffWhenItsTimeIsUp() {
        fill();
        assertThat(isOpenAfter(patienceMs - 1)).isTrue();
        assertThat(isOpenAfter(1)).isFalse();
    }

    @Test
    void oneThatDrainsInTimeHasAllOfItAgain() {
        fill();
        assertThat(isOpenAfter(patienceMs - 1)).isTrue();
        channel.flush();
        fill();
        assertThat(isOpenAfter(patienceMs - 1)).isTrue();
        assertThat(isOpenAfter(1)).isFalse();
    }

    private void fill() {
        var written =
                channel.write(Unpooled.wrappedBuffer(new byte[channel.config().getWriteBufferHighWaterMark() + 1]));
        assertThat(written.isDone()).isFalse();
        assertThat(channel.isWritable()).isFalse();
    }

    private boolean isOpenAfter(long millis) {
        channel.advanceTimeBy(millis, TimeUnit.MILLISECONDS);
        channel.runPendingTasks();
        return channel.isOpen();
    }
}

package org.openlines.sockets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openlines.sockets.ReadThrottle.BYTES_PER_TURN;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadThrottleTest {
    private final List<String> steps = new ArrayList<>();

    /** As WebSockets Next does, the last handler leaves its work to a later task. */
    private final EmbeddedChannel channel = new EmbeddedChannel(new ReadThrottle(), new ChannelInboundHandlerAdapter() {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf bytes = (ByteBuf) message;
            steps.add("read " + bytes.readableBytes());
            bytes.release();
            context.executor().execute(() -> steps.add("handled"));
        }
    });

    @Test
    void nothingMoreIsReadUntilTheQueuedTasksHaveRun() {
        ByteBuf burst = Unpooled.wrappedBuffer(new byte[2 * BYTES_PER_TURN + 1]);
        String turn = "read " + BYTES_PER_TURN;

        channel.pipeline().fireChannelRead(burst);
        assertThat(steps).containsExactly(turn);
        assertThat(channel.config().isAutoRead()).isFalse();

        channel.runPendingTasks();
        assertThat(steps).containsExactly(turn, "handled", turn, "handled", "read 1", "handled");
        assertThat(channel.config().isAutoRead()).isTrue();
        assertThat(burst.refCnt()).isZero();
    }

    @Test
    void whatIsHeldBackIsReleasedWithTheHandler() {
        ByteBuf burst = Unpooled.wrappedBuffer(new byte[2 * BYTES_PER_TURN]);
        channel.pipeline().fireChannelRead(burst);

        channel.pipeline().remove(ReadThrottle.class);

        assertThat(burst.refCnt()).isZero();
    }
}

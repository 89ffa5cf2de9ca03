package org.openlines.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.vertx.core.buffer.Buffer;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Keeps all that is written to a real socket in its write queue, whatever room the operating system has. */
public final class Unsent extends ChannelOutboundHandlerAdapter {
    private static final int PIECE = 400;

    private final Channel channel;

    public Unsent(Channel channel) {
        this.channel = channel;
        channel.pipeline().addFirst(this);
    }

    @Override
    public void flush(ChannelHandlerContext context) {}

    /** As the socket counts them, with what each message costs besides its content. */
    public long bytes() {
        return channel.unsafe().outboundBuffer().totalPendingWriteBytes();
    }

    /** On the socket's event loop. */
    public void fillTo(int total, Consumer<Buffer> write) {
        long before = bytes();
        write.accept(Buffer.buffer(new byte[PIECE]));
        long cost = bytes() - before;
        while (total - bytes() >= 2 * cost) {
            write.accept(Buffer.buffer(new byte[PIECE]));
        }
        write.accept(Buffer.buffer(new byte[(int) (total - bytes() - cost + PIECE)]));
        assertThat(bytes()).isEqualTo(total);
    }

    public void release() {
        channel.pipeline().remove(this);
        channel.flush();
    }

    public static void onLoop(Channel channel, Runnable task) {
        CompletableFuture.runAsync(task, channel.eventLoop()).join();
    }
}

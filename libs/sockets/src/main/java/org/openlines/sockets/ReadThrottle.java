package org.openlines.sockets;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Back-pressure for what a socket receives. WebSockets Next queues a task on the event loop for each message and goes on
 * reading, so a sender that is faster than its listener would fill the heap. This passes on a few kilobytes, then stops
 * reading until the event loop has run the tasks queued so far. It must be first in the pipeline.
 */
final class ReadThrottle extends ChannelDuplexHandler {
    static final int BYTES_PER_TURN = 4 << 10;

    private final Queue<ByteBuf> held = new ArrayDeque<>();
    private int bytesLeft = BYTES_PER_TURN;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        held.add((ByteBuf) message);
        passOn(context);
    }

    /** A decoder that has only part of a frame asks for more, even while reading is off. */
    @Override
    public void read(ChannelHandlerContext context) {
        if (bytesLeft > 0) {
            context.read();
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        held.forEach(ByteBuf::release);
        held.clear();
    }

    private void passOn(ChannelHandlerContext context) {
        while (bytesLeft > 0 && !held.isEmpty()) {
            ByteBuf bytes = held.element().readableBytes() <= bytesLeft
                    ? held.remove()
                    : held.element().readRetainedSlice(bytesLeft);
            bytesLeft -= bytes.readableBytes();
            context.fireChannelRead(bytes);
            if (bytesLeft == 0) {
                context.channel().config().setAutoRead(false);
                context.executor().execute(() -> nextTurn(context));
            }
        }
    }

    private void nextTurn(ChannelHandlerContext context) {
        bytesLeft = BYTES_PER_TURN;
        if (!held.isEmpty()) {
            passOn(context);
            context.fireChannelReadComplete();
        }
        if (bytesLeft > 0) {
            context.channel().config().setAutoRead(true);
        }
    }
}

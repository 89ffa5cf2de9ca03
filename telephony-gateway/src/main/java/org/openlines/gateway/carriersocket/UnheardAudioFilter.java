package org.openlines.gateway.carriersocket;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.impl.ConnectionBase;
import java.nio.charset.StandardCharsets;
import java.util.function.BooleanSupplier;

/**
 * Drops the audio of a caller to whom nobody listens, before Vert.x copies it into a string. With hundreds on hold that
 * is nearly all that the gateway reads.
 */
final class UnheardAudioFilter extends ChannelInboundHandlerAdapter {
    private static final ByteBuf MEDIA = Unpooled.wrappedBuffer("\"event\":\"media\"".getBytes(StandardCharsets.UTF_8));

    private final BooleanSupplier listenedTo;

    private UnheardAudioFilter(BooleanSupplier listenedTo) {
        this.listenedTo = listenedTo;
    }

    /** @param listenedTo is asked on the socket's event loop */
    static void drop(HttpConnection socket, BooleanSupplier listenedTo) {
        ChannelHandlerContext vertx = ((ConnectionBase) socket).channelHandlerContext();
        vertx.pipeline().addBefore(vertx.name(), null, new UnheardAudioFilter(listenedTo));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof TextWebSocketFrame frame
                && frame.isFinalFragment()
                && !listenedTo.getAsBoolean()
                && ByteBufUtil.indexOf(MEDIA, frame.content()) >= 0) {
            frame.release();
        } else {
            context.fireChannelRead(message);
        }
    }
}

package org.openlines.sockets;

import io.quarkus.websockets.next.WebSocket;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.openlines.contracts.Settings;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;
import org.openlines.service.observe.RequestTimingFilter;
import org.openlines.telemetry.Focus;

/** Answers each message with what it saw, and has room for a few sockets. */
@WebSocket(path = "/echo/{call}")
class EchoEndpoint extends SocketEndpoint {
    static final int PLACES = 5;
    static final Semaphore ROOM = new Semaphore(PLACES);

    private static final SocketAdmission.WriteLimits LIMITS =
            new SocketAdmission.WriteLimits(64 << 10, new SlowReaders(SlowReaders.USUAL_PATIENCE, 16 << 20));

    @Produces
    @Singleton
    static Settings settings() {
        return new Settings(Map.of("OPENLINES_INTERNAL_TOKEN", "secret"));
    }

    @Produces
    @Singleton
    static StateView state() {
        return new StateView();
    }

    @Override
    protected SocketAdmission admit(RoutingContext request) {
        SocketAdmission admission = new SocketAdmission(request, LIMITS, socket -> {
            RequestTimingFilter.about(request.pathParam("call"));
            return new Echo(socket);
        });
        if (!ROOM.tryAcquire()) {
            throw new Problem(429, "No room.");
        }
        return admission.onEnd(ROOM::release);
    }

    private record Echo(SocketWriter socket) implements SocketListener {
        @Override
        public void onText(String text) {
            switch (text) {
                case "throw" -> throw new IllegalStateException("This failure is part of a test");
                case "call" -> socket.send(String.valueOf(Focus.current().callId()));
                case "close" -> socket.close(4001, "Goodbye.");
                default -> socket.send(text);
            }
        }

        @Override
        public void onBinary(Buffer bytes) {
            socket.send(Context.isOnEventLoopThread() ? "event loop" : "worker");
        }

        @Override
        public void onError() {
            socket.send("error");
        }

        @Override
        public void onClose() {}
    }
}

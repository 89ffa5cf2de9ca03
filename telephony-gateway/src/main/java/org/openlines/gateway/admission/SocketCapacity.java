package org.openlines.gateway.admission;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.openlines.service.Problem;
import org.openlines.sockets.SlowReaders;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketAdmission.WriteLimits;
import org.openlines.sockets.SocketListener;
import org.openlines.sockets.SocketWriter;

/** Admits the gateway's WebSockets, within the limits that all of them share. */
@Singleton
public class SocketCapacity {
    /** A socket that has not said which call it is by then is closed. */
    public static final long INTRODUCTION_MS = 10_000;

    public static final SlowReaders SLOW_READERS = new SlowReaders(SlowReaders.USUAL_PATIENCE, 256 << 10);

    private static final int MAX_OPEN = 4_000;
    private static final WriteLimits WRITE_LIMITS = new WriteLimits(32 << 10, SLOW_READERS);

    private final Semaphore places = new Semaphore(MAX_OPEN);
    private volatile boolean draining;

    /** From now on no call is taken. */
    public void drain() {
        draining = true;
    }

    public boolean draining() {
        return draining;
    }

    /** @throws Problem if the request is no handshake, or the gateway is full or stopping */
    public SocketAdmission admit(RoutingContext request, Function<SocketWriter, SocketListener> listeners) {
        SocketAdmission admission = new SocketAdmission(request, WRITE_LIMITS, listeners);
        if (draining || !places.tryAcquire()) {
            throw Problem.unavailable("This gateway takes no more calls.");
        }
        return admission.onEnd(places::release);
    }
}

package org.openlines.gateway.browser;

import io.vertx.core.Context;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;
import org.openlines.service.config.StudioConfig;
import org.openlines.sockets.SocketAdmission;

/** Admits the call-in page's WebSockets, after checking their origin and the limits for one address. */
@Singleton
public class CallInSockets {
    private final SocketCapacity sockets;
    private final CallAdmissionApi queue;
    private final GatewaySwitchboard switchboard;
    private final StateView state;
    private final Optional<URI> publicUrl;
    private final ResumeKeys keys;
    private final CallInRateLimiter rateLimiter;

    CallInSockets(
            SocketCapacity sockets,
            CallAdmissionApi queue,
            GatewaySwitchboard switchboard,
            StateView state,
            StudioConfig studio,
            InstantSource clock) {
        this.sockets = sockets;
        this.queue = queue;
        this.switchboard = switchboard;
        this.state = state;
        this.publicUrl = studio.publicUrl();
        this.keys = new ResumeKeys(studio.internalToken());
        this.rateLimiter = new CallInRateLimiter(clock);
    }

    /** Synchronized, so that two event loops cannot both take an address's last place. */
    public synchronized SocketAdmission admit(RoutingContext context) {
        HttpServerRequest request = context.request();
        List<String> forwarded = request.headers().getAll("X-Forwarded-For");
        String address = RequestOrigin.address(
                request.remoteAddress().hostAddress(), forwarded.isEmpty() ? null : String.join(",", forwarded));
        if (!RequestOrigin.isOwnPage(request.getHeader("Origin"), request.getHeader("Host"), publicUrl)) {
            throw Problem.forbidden("Calls come from the studio's own call-in page.");
        }
        if (!rateLimiter.hasRoomFor(address)) {
            throw new Problem(429, "Too many calls are open from your network.");
        }
        Context loop = context.vertx().getOrCreateContext();
        Optional<String> browserId = CallInRoutes.browserId(request);
        SocketAdmission admission = sockets.admit(context, socket -> {
            PageSocket page = new PageSocket(
                    new PageLink(socket, state),
                    loop,
                    queue,
                    switchboard,
                    keys,
                    () -> rateLimiter.mayCall(address),
                    CallThread::nowMs);
            browserId.ifPresent(page::knownAs);
            return page;
        });
        rateLimiter.opened(address);
        return admission.onEnd(() -> rateLimiter.closed(address));
    }
}

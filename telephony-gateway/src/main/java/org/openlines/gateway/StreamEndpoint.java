package org.openlines.gateway;

import io.quarkus.websockets.next.WebSocket;
import io.vertx.ext.web.RoutingContext;
import org.openlines.gateway.browser.CallInSockets;
import org.openlines.gateway.carriersocket.CarrierSockets;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketEndpoint;

/**
 * A call's audio, from a carrier or from the call-in page at {@code /api/caller/stream}. One endpoint serves both,
 * since WebSockets Next does not define which of two overlapping paths wins.
 */
@WebSocket(path = "/api/{source}/stream")
class StreamEndpoint extends SocketEndpoint {
    private final CarrierSockets carriers;
    private final CallInSockets callIn;

    StreamEndpoint(CarrierSockets carriers, CallInSockets callIn) {
        this.carriers = carriers;
        this.callIn = callIn;
    }

    @Override
    protected SocketAdmission admit(RoutingContext request) {
        String source = request.pathParam("source");
        return source.equals("caller") ? callIn.admit(request) : carriers.admitMedia(source, request);
    }
}

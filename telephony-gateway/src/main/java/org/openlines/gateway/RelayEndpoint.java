package org.openlines.gateway;

import io.quarkus.websockets.next.WebSocket;
import io.vertx.ext.web.RoutingContext;
import org.openlines.gateway.carriersocket.CarrierSockets;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketEndpoint;

/** A call as text, where the carrier does the hearing and the speaking. */
@WebSocket(path = "/api/{carrier}/relay")
class RelayEndpoint extends SocketEndpoint {
    private final CarrierSockets carriers;

    RelayEndpoint(CarrierSockets carriers) {
        this.carriers = carriers;
    }

    @Override
    protected SocketAdmission admit(RoutingContext request) {
        return carriers.admitRelay(request.pathParam("carrier"), request);
    }
}

package org.openlines.gateway.carriersocket;

import io.vertx.core.Context;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.function.Predicate;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.service.Problem;
import org.openlines.sockets.SocketAdmission;

/** Admits the WebSockets that carriers open, after checking their signatures. */
@Singleton
public class CarrierSockets {
    private final Carriers carriers;
    private final SocketCapacity sockets;
    private final CallAdmissionApi queue;
    private final GatewaySwitchboard switchboard;

    CarrierSockets(Carriers carriers, SocketCapacity sockets, CallAdmissionApi queue, GatewaySwitchboard switchboard) {
        this.carriers = carriers;
        this.sockets = sockets;
        this.queue = queue;
        this.switchboard = switchboard;
    }

    public SocketAdmission admitMedia(String carrierName, RoutingContext request) {
        WebhookRequest upgrade = upgrade(request);
        Carrier carrier = carrier(carrierName, named -> named.admits(upgrade));
        Context loop = request.vertx().getOrCreateContext();
        return sockets.admit(request, socket -> {
            MediaSocket reader = new MediaSocket(socket, loop, carrier, upgrade, queue, switchboard);
            UnheardAudioFilter.drop(request.request().connection(), reader::listenedTo);
            return reader;
        });
    }

    public SocketAdmission admitRelay(String carrierName, RoutingContext request) {
        carrier(carrierName, named -> named.admits(upgrade(request)) && named.relays());
        Context loop = request.vertx().getOrCreateContext();
        return sockets.admit(request, socket -> new RelaySocket(socket, loop, queue, switchboard));
    }

    /** @throws Problem unless the carrier is set up and admits the request */
    private Carrier carrier(String name, Predicate<Carrier> admits) {
        if (!name.matches(Carriers.ROUTE)) {
            throw Problem.notFound("There is nothing at this address.");
        }
        return carriers.named(name)
                .filter(admits)
                .orElseThrow(() -> Problem.forbidden("The signature does not match."));
    }

    private static WebhookRequest upgrade(RoutingContext request) {
        return new WebhookRequest(request.request().uri(), request.request()::getHeader, new byte[0]);
    }
}

package org.openlines.gateway.stream;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.openlines.gateway.call.QueueClient;
import org.openlines.gateway.call.Switchboard;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.Webhook;
import org.openlines.service.Problem;

/** The WebSockets that carriers open. */
@Singleton
public class StreamRoutes {
    private final Carriers carriers;
    private final Sockets sockets;
    private final QueueClient queue;
    private final Switchboard switchboard;

    StreamRoutes(Carriers carriers, Sockets sockets, QueueClient queue, Switchboard switchboard) {
        this.carriers = carriers;
        this.sockets = sockets;
        this.queue = queue;
        this.switchboard = switchboard;
    }

    void install(@Observes Router router) {
        router.getWithRegex("/api/(?<carrier>" + Carriers.ROUTE + ")/(?<kind>stream|relay)")
                .handler(this::open);
    }

    private void open(RoutingContext context) {
        Webhook upgrade = new Webhook(context.request().uri(), context.request()::getHeader, new byte[0]);
        boolean relay = context.pathParam("kind").equals("relay");
        Carrier carrier = carriers.named(context.pathParam("carrier")).orElse(null);
        if (carrier == null || !carrier.admits(upgrade) || (relay && !carrier.relays())) {
            Problem.forbidden("The signature does not match.").sendTo(context.response());
            return;
        }
        sockets.upgrade(context, socket -> {
            var loop = context.vertx().getOrCreateContext();
            if (relay) {
                RelaySocket reader = new RelaySocket(socket, loop, queue, switchboard);
                socket.textMessageHandler(reader::read);
                return reader::stop;
            }
            MediaSocket reader = new MediaSocket(socket, loop, carrier, upgrade, queue, switchboard);
            UnheardAudio.drop(context.request().connection(), reader::listenedTo);
            socket.textMessageHandler(reader::read);
            return reader::stop;
        });
    }
}

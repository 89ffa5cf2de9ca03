package org.openlines.gateway.webhook;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.gateway.call.QueueClient;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.Twilio;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.gateway.outbound.CarriersResource;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;
import org.openlines.service.Rehearsals;

/** JIT warm-up in the background: runs the webhook path, to the queue and back, for a call that does not exist. */
@Singleton
class WebhookWarmUp {
    private static final String SID = "rehearsal";

    void start(
            @Observes StartupEvent start,
            Carriers carriers,
            QueueClient queue,
            Peers peers,
            Settings settings,
            StateView state) {
        HttpClient http =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        String here = Service.TELEPHONY_GATEWAY.url(settings).toString().replaceFirst("^http", "ws");
        Rehearsals.start(state, () -> {
            peers.get(Service.TELEPHONY_GATEWAY, CarriersResource.PATH, byte[].class);
            Peers.await(queue.resume(SID));
            Rehearsals.readLine();
            carriers.all().stream().limit(1).forEach(WebhookWarmUp::answer);
            carriers.all().stream()
                    .filter(Twilio.class::isInstance)
                    .limit(1)
                    .forEach(carrier -> open(http, URI.create(here + "/api/" + carrier.name() + "/stream")));
        });
    }

    /** Opens and closes a media socket without starting a call. */
    private static void open(HttpClient http, URI stream) {
        Peers.await(http.newWebSocketBuilder()
                .buildAsync(stream, new WebSocket.Listener() {})
                .thenCompose(socket -> socket.sendText("{\"event\":\"connected\"}", true))
                .thenCompose(socket -> socket.sendClose(WebSocket.NORMAL_CLOSURE, ""))
                .orTimeout(Peers.USUAL_WAIT.toMillis(), TimeUnit.MILLISECONDS));
    }

    private static void answer(Carrier carrier) {
        carrier.signed(new WebhookRequest("/", header -> "0", new byte[0]));
        new TwimlBuilder(carrier).stream(Map.of(Carrier.TOKEN, "token"), "resume");
    }
}

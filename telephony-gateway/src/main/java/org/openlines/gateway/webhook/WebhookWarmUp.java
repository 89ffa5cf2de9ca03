package org.openlines.gateway.webhook;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.AnswerTimeout;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.Twilio;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.messaging.StateView;
import org.openlines.service.Futures;
import org.openlines.service.JitWarmUp;
import org.openlines.service.config.StudioConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * JIT warm-up in the background: runs the webhook path, through the queue's client and back, for a call that does not
 * exist. Start-up waits for none of it.
 */
@Singleton
class WebhookWarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookWarmUp.class);
    private static final String SID = "rehearsal";

    /** Made on first use, which is on the warm-up thread. It reaches only this gateway. */
    private static final class SocketClient {
        static final HttpClient HTTP =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

        private SocketClient() {}
    }

    private final Carriers carriers;
    private final CallAdmissionApi queue;
    private final TelephonyApi self;
    private final String socketBase;

    WebhookWarmUp(Carriers carriers, CallAdmissionApi queue, TelephonyApi self, StudioConfig studio) {
        this.carriers = carriers;
        this.queue = queue;
        this.self = self;
        this.socketBase = studio.url(Service.TELEPHONY_GATEWAY).toString().replaceFirst("^http", "ws");
    }

    /** First of the start-up observers, so that the client is built while the others wait for Kafka. */
    void buildQueueClient(@Observes @Priority(Interceptor.Priority.APPLICATION) StartupEvent start) {
        // The rounds wait for spare CPU while there are calls, but after a crash those calls need the client at once.
        Thread thread = new Thread(this::sendFirstRequest, "queue-client-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    void start(@Observes StartupEvent start, StateView state) {
        JitWarmUp.start(state, this::round);
    }

    private void sendFirstRequest() {
        try {
            askQueue();
        } catch (RuntimeException e) {
            LOG.debug("The queue is not up yet", e);
        }
    }

    private void round() {
        self.ping();
        askQueue();
        JitWarmUp.readLine();
        carriers.all().stream().limit(1).forEach(WebhookWarmUp::answer);
        carriers.all().stream()
                .filter(Twilio.class::isInstance)
                .limit(1)
                .forEach(carrier -> open(URI.create(socketBase + "/api/" + carrier.name() + "/stream")));
    }

    /** An arrival would make a call. Of these two, which change nothing, one sends a JSON body and one reads one. */
    private void askQueue() {
        Futures.await(queue.heartbeat(new Calls.Heartbeat(List.of())));
        Futures.await(queue.resume(SID));
    }

    /** Opens and closes a media socket without starting a call. */
    private static void open(URI stream) {
        Futures.await(SocketClient.HTTP
                .newWebSocketBuilder()
                .buildAsync(stream, new WebSocket.Listener() {})
                .thenCompose(socket -> socket.sendText("{\"event\":\"connected\"}", true))
                .thenCompose(socket -> socket.sendClose(WebSocket.NORMAL_CLOSURE, ""))
                .orTimeout(AnswerTimeout.USUAL_SECONDS, TimeUnit.SECONDS));
    }

    private static void answer(Carrier carrier) {
        carrier.signed(new WebhookRequest("/", header -> "0", new byte[0]));
        new TwimlBuilder(carrier).stream(Map.of(Carrier.TOKEN, "token"), "resume");
    }
}

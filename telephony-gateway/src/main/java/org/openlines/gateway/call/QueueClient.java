package org.openlines.gateway.call;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Service;
import org.openlines.service.Peers;

/** What the gateway asks of call-queue-service. Nothing here blocks. */
@Singleton
public class QueueClient {
    private final Peers peers;

    public QueueClient(Peers peers) {
        this.peers = peers;
    }

    public CompletableFuture<Calls.Admission> arrive(Calls.Arrival arrival) {
        return post("/internal/calls", arrival, Calls.Admission.class);
    }

    public CompletableFuture<Calls.Admission> resume(String callSid) {
        return post("/internal/calls/" + Peers.segment(callSid) + "/resume", null, Calls.Admission.class);
    }

    public CompletableFuture<Calls.Connected> connect(String callSid, String streamToken) {
        String path = "/internal/calls/" + Peers.segment(callSid) + "/connect";
        return post(path, new Calls.Connect(streamToken), Calls.Connected.class);
    }

    /** One that is lost is made up for by the next. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void heartbeat(List<String> callSids) {
        post("/internal/streams", new Calls.Heartbeat(callSids), byte[].class);
    }

    private <T> CompletableFuture<T> post(String path, @Nullable Object body, Class<T> answer) {
        return peers.send(Service.CALL_QUEUE_SERVICE, "POST", path, body, answer, Peers.USUAL_WAIT);
    }
}

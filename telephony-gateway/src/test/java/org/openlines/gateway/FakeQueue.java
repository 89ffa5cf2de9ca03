package org.openlines.gateway;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.messaging.Unavailable;

/** Stands in for call-queue-service. A request whose answer has not been set finds the service down. */
public final class FakeQueue implements CallAdmissionApi {
    public final List<String> requests = new CopyOnWriteArrayList<>();
    public volatile Calls.@Nullable Admission admission;
    public volatile Calls.@Nullable Connected connected;

    @Override
    public CompletionStage<Calls.Admission> arrive(Calls.Arrival arrival) {
        return answer("arrive " + arrival.callSid(), admission);
    }

    @Override
    public CompletionStage<Calls.Admission> resume(String callSid) {
        return answer("resume " + callSid, admission);
    }

    @Override
    public CompletionStage<Calls.Connected> connect(String callSid, Calls.Connect connect) {
        return answer("connect " + callSid, connected);
    }

    @Override
    public CompletionStage<Void> heartbeat(Calls.Heartbeat heartbeat) {
        requests.add("heartbeat");
        return CompletableFuture.completedFuture(null);
    }

    /** On another thread, as the real client answers. */
    private <T> CompletionStage<T> answer(String request, @Nullable T value) {
        requests.add(request);
        return CompletableFuture.supplyAsync(() -> {
            if (value == null) {
                throw new Unavailable("call-queue-service does not answer", new IOException());
            }
            return value;
        });
    }
}

package org.openlines.gateway;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.messaging.Unavailable;

/** Stands in for call-queue-service. A request whose answer has not been set finds the service down. */
public final class FakeQueue {
    /** The names of the methods that were called. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    public volatile Calls.@Nullable Admission admission;
    public volatile Calls.@Nullable Connected connected;

    /** A proxy, because Quarkus would serve a class that implements the interface as a resource. */
    public CallAdmissionApi client() {
        Class<CallAdmissionApi> api = CallAdmissionApi.class;
        return api.cast(Proxy.newProxyInstance(
                api.getClassLoader(), new Class<?>[] {api}, (proxy, method, arguments) -> {
                    requests.add(method.getName());
                    return switch (method.getName()) {
                        case "arrive", "resume" -> answer(admission);
                        case "connect" -> answer(connected);
                        default -> throw new UnsupportedOperationException(method.getName());
                    };
                }));
    }

    /** On another thread, as the real client answers. */
    private static <T> CompletionStage<T> answer(@Nullable T value) {
        return CompletableFuture.supplyAsync(() -> {
            if (value == null) {
                throw new Unavailable("call-queue-service does not answer", new IOException());
            }
            return value;
        });
    }
}

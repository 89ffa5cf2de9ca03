package org.openlines.service.client;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.AgentApi;
import org.openlines.contracts.api.AudioRouterApi;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.contracts.api.CallControlApi;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.contracts.api.ErasureClient;
import org.openlines.contracts.api.ManagementApi;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.contracts.api.TtsApi;
import org.openlines.service.Problem;
import org.openlines.service.config.StudioConfig;

/**
 * The clients of the other services. Inject the interface itself, or this class where the service is a variable.
 *
 * <p>A refusal is thrown as the {@link Problem} that the other service sent. No answer is thrown as {@link
 * Unavailable}, and so is a 503, with its problem as the cause. A future fails with the same, and is never completed
 * on an event loop.
 */
@Singleton
public class ServiceClients {
    private final StudioConfig config;
    private final Map<Service, ErasureClient> erasure = new ConcurrentHashMap<>();
    private final Map<Service, ManagementApi> management = new ConcurrentHashMap<>();
    private final ExecutorService completions = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "service-answers");
        thread.setDaemon(true);
        return thread;
    });

    ServiceClients(StudioConfig config) {
        this.config = config;
    }

    public ErasureClient erasure(Service service) {
        return erasure.computeIfAbsent(service, key -> client(ErasureClient.class, key));
    }

    public ManagementApi management(Service service) {
        return management.computeIfAbsent(service, key -> client(ManagementApi.class, key));
    }

    @Produces
    @Singleton
    CallAdmissionApi callAdmission() {
        return client(CallAdmissionApi.class, Service.CALL_QUEUE_SERVICE);
    }

    @Produces
    @Singleton
    CallControlApi callControl() {
        return client(CallControlApi.class, Service.CALL_QUEUE_SERVICE);
    }

    @Produces
    @Singleton
    CallLogApi callLog() {
        return client(CallLogApi.class, Service.CALL_QUEUE_SERVICE);
    }

    @Produces
    @Singleton
    TelephonyApi telephony() {
        return client(TelephonyApi.class, Service.TELEPHONY_GATEWAY);
    }

    @Produces
    @Singleton
    TranscriptionApi transcription() {
        return client(TranscriptionApi.class, Service.TRANSCRIPTION_SERVICE);
    }

    @Produces
    @Singleton
    AgentApi agent() {
        return client(AgentApi.class, Service.AGENT_SERVICE);
    }

    @Produces
    @Singleton
    TtsApi tts() {
        return client(TtsApi.class, Service.TTS_SERVICE);
    }

    @Produces
    @Singleton
    AudioRouterApi audioRouter() {
        return client(AudioRouterApi.class, Service.AUDIO_ROUTER);
    }

    /** Makes a client with its own connections, so keep it. It costs nothing until its first call. */
    public <T> T client(Class<T> api, Service service) {
        return client(api, service, config.url(service));
    }

    /** The same, for one replica of the service. */
    public <T> T client(Class<T> api, Service service, URI url) {
        return new LazyRestClient<>(api, service, url, config.internalToken(), completions).proxy();
    }
}

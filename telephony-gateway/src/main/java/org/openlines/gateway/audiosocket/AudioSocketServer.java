package org.openlines.gateway.audiosocket;

import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.collections4.map.LRUMap;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Settings;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.config.GatewayConfig;
import org.openlines.gateway.playout.PromptAudioCache;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes calls from Asterisk, once it is given a port and the addresses that may connect. */
@Singleton
public class AudioSocketServer {
    public static final String CARRIER = "audiosocket";

    private static final Logger LOG = LoggerFactory.getLogger(AudioSocketServer.class);
    private static final String PORT = GatewayConfig.AUDIOSOCKET_PORT;
    private static final int MAX_CALLS = 1_000;
    private static final int WRITE_QUEUE_BYTES = 32 << 10;

    private final String host;
    private final int port;
    private final PbxAllowList allowed;
    private final SocketCapacity sockets;
    private final AtomicInteger open = new AtomicInteger();
    private final Map<UUID, Calls.Arrival> expected = new LRUMap<>(MAX_CALLS, 16);

    AudioSocketServer(GatewayConfig config, SocketCapacity sockets) {
        this.sockets = sockets;
        host = config.audioSocketHost();
        port = config.audioSocketPort().orElse(0);
        Optional<String> list = config.audioSocketAllow();
        if (port != 0 && list.isEmpty()) {
            throw new Settings.Invalid(PORT + " is set, so " + PbxAllowList.SETTING + " must give your PBX's address.");
        }
        allowed = new PbxAllowList(port == 0 ? "" : list.orElse(""));
    }

    void start(
            @Observes StartupEvent start,
            Vertx vertx,
            CallAdmissionApi queue,
            GatewaySwitchboard switchboard,
            PromptAudioCache prompts) {
        if (port == 0) {
            return;
        }
        var services = new PbxSocket.Services(queue, switchboard, prompts, this::details, CallThread::nowMs);
        try {
            vertx.createNetServer(new NetServerOptions().setTcpNoDelay(true).setTcpKeepAlive(true))
                    .connectHandler(socket -> accept(socket, vertx, services))
                    .listen(port, host)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw new Settings.Invalid(
                    "AudioSocket cannot listen on %s:%d. Free that port, or change %s.".formatted(host, port, PORT));
        }
    }

    boolean allows(String address) {
        return allowed.has(address);
    }

    /** The protocol carries no numbers, so the dialplan sends them ahead. */
    synchronized void expect(UUID call, String from, String to) {
        expected.put(call, arrival(call, from, to));
    }

    private synchronized Calls.Arrival details(UUID call) {
        return Objects.requireNonNullElse(expected.remove(call), arrival(call, "anonymous", ""));
    }

    private static Calls.Arrival arrival(UUID call, String from, String to) {
        return new Calls.Arrival(call.toString(), CARRIER, from, to, false, null, null);
    }

    void accept(NetSocket socket, Vertx vertx, PbxSocket.Services services) {
        String address = socket.remoteAddress().hostAddress();
        if (!allows(address) || sockets.draining() || open.get() >= MAX_CALLS) {
            LOG.info("Refused an AudioSocket call from {}", address);
            socket.close();
            return;
        }
        open.incrementAndGet();
        SocketCapacity.SLOW_READERS.watch(socket);
        PbxSocket call = new PbxSocket(socket, vertx.getOrCreateContext(), services);
        socket.setWriteQueueMaxSize(WRITE_QUEUE_BYTES)
                .handler(call::read)
                .exceptionHandler(failure -> call.stop())
                .closeHandler(none -> {
                    open.decrementAndGet();
                    call.stop();
                });
    }
}

package org.openlines.gateway.audiosocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.channel.Channel;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.impl.NetSocketInternal;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Calls;
import org.openlines.gateway.ManualTime;
import org.openlines.gateway.OnAir;
import org.openlines.gateway.Unsent;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.config.GatewayConfig;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.servicetesting.TestSettings;
import org.openlines.testing.Limit;

/** Real connections on loopback, under a clock that only the test moves. */
@Timeout(120)
class PbxLimitsTest {
    private static final int PUMP_MS = 10;

    private final OnAir gateway = new OnAir();
    private final ManualTime time = new ManualTime(gateway.loop);
    private final BlockingQueue<NetSocket> arrived = new LinkedBlockingQueue<>();
    private final List<Socket> clients = new ArrayList<>();
    private final PbxSocket.Services services = new PbxSocket.Services(
            gateway.queue,
            gateway.switchboard,
            new PromptAudioCache(prompt -> new CompletableFuture<>(), InstantSource.system()),
            call -> new Calls.Arrival(call.toString(), AudioSocketServer.CARRIER, "anonymous", "", false, null, null),
            time::nowMs);
    private final AudioSocketServer server = new AudioSocketServer(
            TestSettings.mapping(
                    GatewayConfig.class,
                    Map.of("OPENLINES_AUDIOSOCKET_PORT", "9092", PbxAllowList.SETTING, "127.0.0.1")),
            new SocketCapacity());

    @AfterEach
    void stop() throws IOException {
        for (Socket client : clients) {
            client.close();
        }
        gateway.close();
    }

    @Test
    void oneConnectionTooManyIsClosedUntilAnotherEnds() throws IOException, InterruptedException {
        int port = listen(socket -> server.accept(socket, time.vertx, services));
        for (int i = 1; i < Limit.most("AudioSocket connections"); i++) {
            connect(port);
            arrived.take();
        }
        Socket last = connect(port);

        assertThat(connect(port).getInputStream().readAllBytes()).isEmpty();
        assertThat(isServed(last)).isTrue();
        await().atMost(Duration.ofSeconds(60))
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> isServed(connect(port)));
    }

    @Test
    void aConnectionHasSoLongToNameItsCall() throws IOException, InterruptedException {
        int port = listen(socket -> {});
        Socket prompt = connect(port);
        PbxSocket named = new PbxSocket(arrived.take(), time.loop, services);
        Socket silent = connect(port);
        PbxSocket unnamed = new PbxSocket(arrived.take(), time.loop, services);
        unnamed.read(Buffer.buffer(new byte[] {AudioSocketFraming.ID}));

        time.advance(Limit.most("Time for a socket to name its call"));
        named.read(Buffer.buffer(id()));
        time.advance(PUMP_MS);
        assertThat(silent.getInputStream().readAllBytes()).isEqualTo(terminate());

        time.advance(PUMP_MS);
        assertThat(prompt.getInputStream().read()).isEqualTo(AudioSocketFraming.audioType(8_000));
    }

    @Test
    void audioIsDroppedOnceMoreThanTheMostIsUnsent() throws IOException, InterruptedException {
        int most = Limit.most("Unsent audio for a call");
        Socket pbx = connect(listen(socket -> server.accept(socket, time.vertx, services)));
        NetSocket socket = arrived.take();
        Channel channel = ((NetSocketInternal) socket).channelHandlerContext().channel();
        pbx.getOutputStream().write(id());
        pbx.getOutputStream().write(AudioSocketFraming.write(AudioSocketFraming.audioType(8_000), new byte[320]));
        gateway.awaitRegistration();

        for (int over : List.of(0, 1)) {
            Unsent.onLoop(channel, () -> {
                Unsent unsent = new Unsent(channel);
                unsent.fillTo(most + over, socket::write);
                time.advance(AudioFrame.MILLIS);
                assertThat(unsent.bytes() > most + over)
                        .as("written behind %d bytes", most + over)
                        .isEqualTo(over == 0);
                unsent.release();
            });
            pbx.getInputStream().skipNBytes(most / 2);
            await().atMost(Duration.ofSeconds(60)).until(() -> !socket.writeQueueFull());
        }
    }

    /** Only a connection that was taken has its goodbye answered. */
    private static boolean isServed(Socket client) throws IOException {
        client.getOutputStream().write(terminate());
        return Arrays.equals(client.getInputStream().readAllBytes(), terminate());
    }

    private int listen(Consumer<NetSocket> accept) {
        return gateway.loop
                .owner()
                .createNetServer()
                .connectHandler(socket -> {
                    accept.accept(socket);
                    arrived.add(socket);
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    private Socket connect(int port) throws IOException {
        Socket client = new Socket("127.0.0.1", port);
        clients.add(client);
        client.setSoTimeout(60_000);
        return client;
    }

    private static byte[] id() {
        return AudioSocketFraming.write(AudioSocketFraming.ID, new byte[16]);
    }

    private static byte[] terminate() {
        return AudioSocketFraming.write(AudioSocketFraming.TERMINATE, new byte[0]);
    }
}

package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.UnixOperatingSystemMXBean;
import io.netty.channel.Channel;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.http.UpgradeRejectedException;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.Router;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.Settings;
import org.openlines.gateway.Unsent;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.gateway.playout.CallerPlayout;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.service.Problem;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketWriter;
import org.openlines.testing.Limit;

/** Real WebSockets on loopback. */
@Timeout(120)
class SocketsLimitsTest {
    private record Opened(SocketWriter socket, Channel channel) {}

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final WebSocketClient client =
            vertx.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(Integer.MAX_VALUE));
    private final BlockingQueue<Opened> opened = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> texts = new LinkedBlockingQueue<>();
    private final Semaphore closed = new Semaphore(0);
    private final int port;

    SocketsLimitsTest() {
        SocketCapacity sockets = new SocketCapacity();
        Router router = Router.router(vertx);
        router.get().handler(context -> {
            Channel channel = ((ConnectionBase) context.request().connection()).channel();
            SocketAdmission admission;
            try {
                admission = sockets.admit(context, socket -> {
                    opened.add(new Opened(socket, channel));
                    return () -> {};
                });
            } catch (Problem refusal) {
                refusal.sendTo(context.response());
                return;
            }
            admission.onEnd(closed::release);
            context.request().toWebSocket().onSuccess(socket -> admission.open(asQuarkusWraps(socket)));
        });
        port = join(vertx.createHttpServer().requestHandler(router).listen(0, "127.0.0.1"))
                .actualPort();
    }

    @AfterEach
    void stop() {
        join(vertx.close());
    }

    @Test
    void oneSocketTooManyIsRefusedUntilAnotherCloses() throws InterruptedException {
        int most = Limit.most("WebSockets on a gateway");
        assumeTrue(
                ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
                        && system.getMaxFileDescriptorCount() > 2L * most + 1_000,
                "Raise ulimit -n to hold both ends of every socket");
        for (int left = most; left > 0; left -= 50) {
            assertThat(IntStream.range(0, Math.min(left, 50))
                            .mapToObj(i -> connect())
                            .toList())
                    .allMatch(status -> join(status) == 101);
        }
        assertThat(join(connect())).isEqualTo(503);

        opened.take().socket().close();
        closed.acquire();
        assertThat(join(connect())).isEqualTo(101);
        assertThat(join(connect())).isEqualTo(503);
    }

    @Test
    void audioIsTakenWhileTheMostIsUnsent() throws InterruptedException {
        assertThat(eventsForTwoFramesBehind(Limit.most("Unsent audio for a call")))
                .containsExactly("media", "media");
    }

    @Test
    void beyondThatItIsDroppedAndTheCarriersQueueIsCleared() throws InterruptedException {
        assertThat(eventsForTwoFramesBehind(Limit.most("Unsent audio for a call") + 1))
                .containsExactly("clear", "media");
    }

    /** The first frame finds so much unsent, and the second finds it gone. */
    private List<String> eventsForTwoFramesBehind(int bytes) throws InterruptedException {
        join(connect());
        Opened call = opened.take();
        Carrier.Start start = Carriers.from(new Settings(Map.of("TWILIO_AUTH_TOKEN", "12345")), InstantSource.system())
                .named("twilio")
                .orElseThrow()
                .start(
                        Json.read("{\"start\":{\"callSid\":\"CA1\"}}", JsonNode.class),
                        new WebhookRequest("/", name -> null, new byte[0]));
        CallerPlayout.Reports none = (CallerPlayout.Reports) Proxy.newProxyInstance(
                CallerPlayout.class.getClassLoader(),
                new Class<?>[] {CallerPlayout.Reports.class},
                (self, method, arguments) -> {
                    throw new UnsupportedOperationException(method.getName());
                });
        CallerPlayout playout = new CallerPlayout(
                new MediaLink(call.socket(), start),
                new PromptAudioCache(prompt -> new CompletableFuture<>(), InstantSource.system()),
                none,
                0);
        short[] frame = new short[160];
        Arrays.fill(frame, (short) 8_000);
        Unsent.onLoop(call.channel(), () -> {
            playout.feed(Line.Feed.RETURN, 0);
            Unsent unsent = new Unsent(call.channel());
            unsent.fillTo(bytes, call.socket()::send);
            playout.live(frame, 8_000, 0);
            unsent.release();
        });
        await().atMost(Duration.ofSeconds(60)).until(() -> !call.socket().congested());
        Unsent.onLoop(call.channel(), () -> {
            playout.live(frame, 8_000, AudioFrame.MILLIS);
            call.socket().send("end");
        });
        List<String> events = new ArrayList<>();
        for (String text = texts.take(); !text.equals("end"); text = texts.take()) {
            events.add(Json.read(text, JsonNode.class).path("event").asText());
        }
        return events;
    }

    private static WebSocketConnection asQuarkusWraps(ServerWebSocket socket) {
        return (WebSocketConnection) Proxy.newProxyInstance(
                WebSocketConnection.class.getClassLoader(),
                new Class<?>[] {WebSocketConnection.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "isOpen" -> !socket.isClosed();
                    case "isClosed" -> socket.isClosed();
                    case "sendText" -> uni(socket.writeTextMessage((String) arguments[0]));
                    case "sendBinary" -> uni(socket.writeBinaryMessage((Buffer) arguments[0]));
                    case "close" -> uni(socket.close());
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    private static Uni<Void> uni(Future<Void> write) {
        return Uni.createFrom().completionStage(write.toCompletionStage());
    }

    private Future<Integer> connect() {
        return client.webSocket()
                .textMessageHandler(texts::add)
                .connect(port, "127.0.0.1", "/")
                .map(101)
                .recover(failure -> failure instanceof UpgradeRejectedException refusal
                        ? Future.succeededFuture(refusal.getStatus())
                        : Future.failedFuture(failure));
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}

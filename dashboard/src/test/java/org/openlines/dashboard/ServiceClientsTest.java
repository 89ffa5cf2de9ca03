package org.openlines.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Inject;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Service;
import org.openlines.contracts.Voice;
import org.openlines.contracts.api.AudioRouterApi;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.contracts.api.ErasureClient;
import org.openlines.contracts.api.ManagementApi;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.contracts.api.TtsApi;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Futures;
import org.openlines.service.Problem;
import org.openlines.service.client.ServiceClients;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.ServiceAlone;
import org.openlines.servicetesting.TestSettings;
import org.openlines.telemetry.Focus;

/** The clients of {@code libs/service}, which need a running Quarkus. */
@QuarkusTest
@WithTestResource(ServiceAlone.class)
class ServiceClientsTest {
    private static final String AWKWARD = "v3:a b/c;d=%41+{é}?&#";
    private static final Privacy.Subject DAVE =
            new Privacy.Subject(Privacy.Scope.EXPIRED, null, null, List.of("Dave"), List.of());

    private final List<HttpServer> servers = new ArrayList<>();

    @Inject
    FakePeers peers;

    @Inject
    ServiceClients clients;

    @Inject
    CallAdmissionApi admission;

    @Inject
    CallLogApi callLog;

    @Inject
    AudioRouterApi router;

    @Inject
    TtsApi tts;

    @Inject
    TranscriptionApi transcription;

    @Inject
    Vertx vertx;

    @ConfigProperty(name = "quarkus.http.test-port")
    int ownPort;

    @AfterEach
    void stopServers() {
        servers.forEach(server -> join(server.close()));
    }

    @Test
    void aRequestCarriesTheTokenTheFocusAndTheStudiosJson() {
        peers.answer("POST /internal/calls/names", Map.of("names", Map.of("CA1", "Dave"), "unknown", 1));
        peers.answer("POST /internal/streams", new byte[0]);

        try (Focus.Scope ignored = Focus.NONE.on("CA1").enter()) {
            assertThat(callLog.names(new Corrections.NameQuery(List.of("CA1"))).names())
                    .containsEntry("CA1", "Dave");
            assertSentWithFocus();
            Futures.await(admission.heartbeat(new Calls.Heartbeat(List.of("CA1"))));
            assertSentWithFocus();
        }
    }

    @Test
    void parametersAreEscapedAndBytesPassAsTheyAre() {
        peers.answer("GET /api/shows/" + AWKWARD + "/calls.csv", new byte[] {1, 2});
        peers.answer("POST /internal/clips", Map.of("playing", true));
        peers.answer("POST /internal/speech", new byte[] {3});

        assertThat(callLog.callsAsCsv(AWKWARD)).containsExactly(1, 2);
        assertThat(last().uri()).matches("/api/shows/[^/;?#]+/calls.csv");

        router.playClip("CA1", AWKWARD, "RIFF".getBytes(StandardCharsets.UTF_8));
        assertThat(new QueryStringDecoder(last().uri()).parameters())
                .isEqualTo(Map.of("call_sid", List.of("CA1"), "name", List.of(AWKWARD)));
        assertThat(last().body()).isEqualTo("RIFF");
        assertThat(last().headers()).containsEntry("content-type", "application/octet-stream");

        Prompt prompt = new Prompt("Hello", 8_000, Voice.ANNOUNCER);
        assertThat(Futures.await(tts.speak(prompt))).containsExactly(3);
        tts.prepare(prompt);

        assertThatThrownBy(() -> transcription.transcript("s1", Instant.EPOCH)).isInstanceOf(Unavailable.class);
        assertThat(URI.create(last().uri())).hasQuery("until=1970-01-01T00:00:00Z");
    }

    @Test
    void aRefusalIsThrownAsThePeersProblem() {
        peers.refuse("GET /api/shows/gone", Problem.notFound("There is no such show."));
        peers.refuse("POST /internal/calls/gone/resume", Problem.conflict("It has ended."));

        assertThatThrownBy(() -> callLog.show("gone"))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.status()).isEqualTo(404))
                .hasMessage("There is no such show.");
        assertThatThrownBy(() -> Futures.await(admission.resume("gone")))
                .isInstanceOf(Problem.class)
                .hasMessage("It has ended.");
        assertThatThrownBy(() -> callLog.show("unanswered"))
                .isInstanceOf(Unavailable.class)
                .hasMessage("call-queue-service answered 503.")
                .hasCauseInstanceOf(Problem.class);
    }

    @Test
    void anAnswerOfAnotherShapeIsNoOutage() {
        peers.answer("GET /api/shows/odd", List.of(1));

        assertThatThrownBy(() -> callLog.show("odd")).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void eachMethodWaitsItsOwnTime() {
        int port = serve(
                0, request -> vertx.setTimer(3_600, timer -> request.response().end("pcm")));
        TtsApi slow = clients.client(TtsApi.class, Service.TTS_SERVICE, at(port));
        Prompt prompt = new Prompt("Hello", 8_000, Voice.ANNOUNCER);

        CompletionStage<byte[]> patient = slow.speak(prompt);

        assertThatThrownBy(() -> slow.prepare(prompt))
                .isInstanceOf(Unavailable.class)
                .hasMessage("tts-service does not answer");
        assertThat(Futures.await(patient)).asString().isEqualTo("pcm");
    }

    @Test
    void aPeerThatRestartsIsReachedAtOnce() {
        Handler<HttpServerRequest> done =
                request -> request.response().setStatusCode(204).end();
        int port = serve(0, done);
        CallAdmissionApi queue = clients.client(CallAdmissionApi.class, Service.CALL_QUEUE_SERVICE, at(port));
        Calls.Heartbeat beat = new Calls.Heartbeat(List.of());
        Futures.await(queue.heartbeat(beat));

        join(servers.remove(0).close());
        assertThatThrownBy(() -> Futures.await(queue.heartbeat(beat))).isInstanceOf(Unavailable.class);

        serve(port, done);
        assertThat(queue.heartbeat(beat)).succeedsWithin(Duration.ofSeconds(3));
    }

    @Test
    void noRequestOfABurstWaitsForAnotherAndNoneCompletesOnAnEventLoop() {
        int burst = 300;
        List<HttpServerRequest> held = new CopyOnWriteArrayList<>();
        TtsApi busy = clients.client(TtsApi.class, Service.TTS_SERVICE, at(serve(0, held::add)));

        List<CompletionStage<Boolean>> onEventLoop = IntStream.range(0, burst)
                .mapToObj(i -> busy.speak(new Prompt("Hello", 8_000, Voice.ANNOUNCER))
                        .thenApply(pcm -> Context.isOnEventLoopThread()))
                .toList();
        await().until(() -> held.size() == burst);
        held.forEach(request -> request.response().end("pcm"));

        assertThat(onEventLoop).map(Futures::await).containsOnly(false);
    }

    @Test
    void theErasureClientReachesAResourceThatImplementsTheInterface() {
        ErasureClient dashboard = clients.client(ErasureClient.class, Service.DASHBOARD, at(ownPort));

        assertThat(dashboard.erase(DAVE).removed()).isEmpty();
        assertThat(Json.text(dashboard.export(DAVE))).isEqualTo("{\"messages\":[]}");
        assertThatThrownBy(() -> dashboard.compact(new Privacy.Erased(Map.of())))
                .isInstanceOf(Problem.class);
    }

    @Test
    void aServiceDescribesItself() {
        ManagementApi dashboard = clients.client(ManagementApi.class, Service.DASHBOARD, at(ownPort));

        assertThat(Futures.await(dashboard.metrics())).asString().contains("# TYPE");
        assertThat(dashboard.openApiDocument("json").path("paths").fieldNames())
                .toIterable()
                .as("its own routes, and none of the client interfaces")
                .contains("/api/studio-chat")
                .doesNotContain("/api/lines", "/api/shows/{id}");
    }

    private void assertSentWithFocus() {
        assertThat(last().body()).isEqualTo("{\"call_sids\":[\"CA1\"]}");
        assertThat(last().headers())
                .containsEntry("content-type", "application/json")
                .containsEntry("x-openlines-token", TestSettings.INTERNAL_TOKEN)
                .containsEntry(Focus.CALL_HEADER, "CA1");
    }

    /** The dashboard's own probes go on meanwhile. */
    private FakePeers.Request last() {
        return peers.requests().stream()
                .filter(request -> !request.route().contains("/q/health"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private int serve(int port, Handler<HttpServerRequest> handler) {
        HttpServer server =
                join(vertx.createHttpServer().requestHandler(handler).listen(port, "127.0.0.1"));
        servers.add(server);
        return server.actualPort();
    }

    private static URI at(int port) {
        return URI.create("http://127.0.0.1:" + port);
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void anAnswerThatNobodyAskedForIsNoFailure() {
        peers.answer("POST /internal/streams", Map.of("renewed", 1));

        assertThat(admission.heartbeat(new Calls.Heartbeat(List.of("CA1"))))
                .succeedsWithin(Duration.ofSeconds(20))
                .isNull();
    }
}

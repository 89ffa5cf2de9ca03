package org.openlines.gateway;

import static org.awaitility.Awaitility.await;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Settings;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.call.PendingAnnouncements;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.messaging.StateView;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.sockets.SocketWriter;

/** A gateway whose queue puts every call on air, for feeding its sockets' readers. */
public final class OnAir implements AutoCloseable {
    public final FakePublisher published = new FakePublisher();
    public final List<AudioFrame> heard = new CopyOnWriteArrayList<>();
    public final GatewaySwitchboard switchboard;
    public final CallAdmissionApi queue;
    public final Settings settings = new Settings(Map.of("TWILIO_AUTH_TOKEN", "12345"));
    public final Context loop;
    public final SocketWriter socket = new Discarding();

    private final List<Integer> closeCodes = new CopyOnWriteArrayList<>();
    private final Vertx vertx = Vertx.vertx();
    private final CallThread thread = new CallThread();

    public OnAir() {
        this(Lines.line("CA1", 1, LineState.ON_AIR, Lines.AIR, null));
    }

    /** @param line what the queue makes of every call instead */
    public OnAir(Line line) {
        FakeQueue fake = new FakeQueue();
        fake.admission = new Calls.Admission("t", null, line, List.of());
        fake.connected = new Calls.Connected(line, "stream", List.of());
        queue = fake.client();
        switchboard = new GatewaySwitchboard(
                thread,
                published,
                heard::addAll,
                new StateView(),
                new PendingAnnouncements(InstantSource.system()),
                new PromptAudioCache(prompt -> new CompletableFuture<>(), InstantSource.system()),
                ended -> {});
        loop = vertx.getOrCreateContext();
    }

    /** With which the gateway first closed its socket. */
    public @Nullable Integer closeCode() {
        return closeCodes.isEmpty() ? null : closeCodes.get(0);
    }

    /** Returns once the call is registered, and its reader knows. */
    public void awaitRegistration() {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> switchboard.session("CA1").isPresent());
        CompletableFuture.runAsync(() -> {}, task -> loop.runOnContext(none -> task.run()))
                .join();
    }

    public List<String> keys() {
        return published.sent().stream()
                .filter(CallEvent.KeyPressed.class::isInstance)
                .map(key -> ((CallEvent.KeyPressed) key).digit())
                .toList();
    }

    public List<String> turns() {
        return published.sent().stream()
                .filter(HearingEvent.TurnEnded.class::isInstance)
                .map(ended -> ((HearingEvent.TurnEnded) ended).turn().text())
                .toList();
    }

    @Override
    public void close() {
        thread.close();

        vertx.close();
    }

    /** A far end that takes everything at once. */
    private final class Discarding implements SocketWriter {
        @Override
        public void send(String text, Runnable done) {
            done.run();
        }

        @Override
        public void send(Buffer bytes, Runnable done) {
            done.run();
        }

        @Override
        public boolean congested() {
            return !closeCodes.isEmpty();
        }

        @Override
        public void close(int code, @Nullable String reason) {
            closeCodes.add(code);
        }
    }
}

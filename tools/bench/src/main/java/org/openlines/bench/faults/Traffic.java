package org.openlines.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Leaving;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Stage;

/** Callers who come and go: in each round some hold and give up, one goes on air, one talks to an agent, one leaves a message. */
final class Traffic {
    static final Duration ROUND = Duration.ofSeconds(20);

    private static final Duration HOLDING = Duration.ofSeconds(15);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final BenchStudio studio;
    private final Stage stage;
    private final Sound words;
    private final String agentId;
    private final ExecutorService callers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "caller");
        thread.setDaemon(true);
        return thread;
    });
    private final Map<String, Integer> done = new ConcurrentHashMap<>();
    private final AtomicInteger failed = new AtomicInteger();

    Traffic(BenchStudio studio, Stage stage) {
        this.studio = studio;
        this.stage = stage;
        words = stage.speech("How is the weather?");
        agentId = stage.patientAgent();
    }

    /** Returns once its calls are connected. */
    void round() {
        ring("with an agent", () -> stage.callAgent(agentId, studio.newNumber()), this::talkToAgent);
        ring("on air", studio::call, this::goOnAir);
        ring("to voicemail", studio::call, this::leaveMessage);
        for (Leaving how : List.of(Leaving.NORMALLY, Leaving.SOCKET_ONLY, Leaving.CALLBACK_ONLY)) {
            ring("on hold", studio::call, call -> {
                Wait.sleep(HOLDING);
                call.hangUp(how);
            });
        }
        studio.carrier().forgetEnded();
        studio.model().reset();
    }

    void finish(Report report) throws InterruptedException {
        callers.shutdown();
        report.check("Every caller has finished", callers.awaitTermination(3, TimeUnit.MINUTES));
        done.forEach((kind, count) -> report.figure("Calls " + kind, count, ""));
        report.atMost("Calls that went wrong", failed.get(), 0, "");
    }

    private void ring(String kind, Supplier<Call> dial, Consumer<Call> script) {
        try {
            Call call = dial.get();
            callers.execute(() -> {
                try {
                    script.accept(call);
                    done.merge(kind, 1, Integer::sum);
                } catch (IllegalStateException | Wait.TimedOut e) {
                    fail(kind, e);
                } finally {
                    call.hangUp();
                }
            });
        } catch (IllegalStateException | Wait.TimedOut e) {
            fail(kind, e);
        }
    }

    private void talkToAgent(Call call) {
        awaitEvents("the agent's greeting", () -> stage.agentTurns(call, "Hello") > 0);
        call.say(words);
        awaitEvents("the agent's answer", () -> stage.agentTurns(call, ModelStandIn.DEFAULT_REPLY) > 0);
    }

    private void goOnAir(Call call) {
        awaitLine(call, line -> line.path("greeted").asBoolean());
        stage.api().post("/api/queue/take/" + call.sid());
        call.sayAndWait(Sound.silence(Duration.ofSeconds(1)).then(words));
        awaitEvents(
                "a turn on air",
                () -> stage.events().seen("turn_ended").stream()
                        .anyMatch(ended -> ended.at("/turn/leg").asText().equals(call.sid())));
        stage.api().post("/api/hangup/real?call_sid=" + call.sid());
        call.awaitEnded();
    }

    private void leaveMessage(Call call) {
        awaitLine(call, line -> line.path("greeted").asBoolean());
        stage.api().post("/api/calls/" + call.sid() + "/voicemail");
        awaitLine(call, line -> line.at("/path/transcribed").asBoolean());
        call.sayAndWait(words.then(Sound.silence(Duration.ofSeconds(1))));
    }

    private void awaitLine(Call call, Predicate<JsonNode> condition) {
        String key = "line/" + call.sid();
        Wait.until(
                () -> "a change of " + stage.events().state(key),
                PATIENCE,
                () -> stage.events().state(key).filter(condition).isPresent());
    }

    /** A look through all events is too dear to take often. */
    private static void awaitEvents(String what, Supplier<Boolean> seen) {
        Wait.until(() -> what, PATIENCE, () -> {
            Wait.sleep(Duration.ofSeconds(1));
            return seen.get();
        });
    }

    private void fail(String kind, RuntimeException cause) {
        failed.incrementAndGet();
        System.out.println("A call " + kind + " went wrong: " + cause.getMessage());
    }
}

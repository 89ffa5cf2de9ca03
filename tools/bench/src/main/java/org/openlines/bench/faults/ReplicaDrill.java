package org.openlines.bench.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.openlines.bench.Report;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Balancer;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.FaultDrill;
import org.openlines.simulator.studio.Outage;
import org.openlines.simulator.studio.Processes;
import org.openlines.simulator.studio.Stage;
import org.openlines.simulator.studio.Verdicts;

/** A show on two sets of replicas. The host works at the second dashboard, which asks the second of each service. */
final class ReplicaDrill {
    static final int PARTITIONS = 2;

    /** Under the launcher a process has 8 s to stop. */
    static final Duration DRAIN = Duration.ofSeconds(5);

    private static final String GATEWAY = "telephony-gateway";
    private static final String TRANSCRIBER = "transcription-service";
    private static final double TONE = 2830;
    private static final int FIRST = 0;
    private static final int SECOND = 1;
    private static final int HOLDERS = 8;

    private final Stage stage;
    private final Supplier<String> numbers;
    private final Balancer balancer;
    private final Report report;
    private final Sound words;
    private final Call withAgent;

    /** One caller in each partition, and so with each transcriber. */
    private final Map<Integer, Call> onAir = new TreeMap<>();

    private final List<Call> holding = new ArrayList<>();
    private final List<Call> placed;
    private final Map<String, String> places;
    private int spoken;
    private Verdicts verdicts = new Verdicts();

    ReplicaDrill(Stage stage, Supplier<String> numbers, Balancer balancer, Report report) {
        this.stage = stage;
        this.numbers = numbers;
        this.balancer = balancer;
        this.report = report;
        words = stage.speech(FaultDrill.WORDS);
        withAgent = stage.callAgent(stage.patientAgent(), numbers.get());
        // The first caller on air is on the second gateway, and the other on the first.
        boolean airsOnSecond = false;
        while (onAir.size() < PARTITIONS || holding.size() < HOLDERS) {
            int before = balancer.connections(SECOND);
            Call call = stage.call(numbers.get());
            boolean onSecond = balancer.connections(SECOND) > before;
            if (onSecond != airsOnSecond
                    && onAir.putIfAbsent(Math.floorMod(call.sid().hashCode(), PARTITIONS), call) == null) {
                stage.api().post("/api/queue/take/" + call.sid());
                airsOnSecond = true;
            } else {
                holding.add(call);
            }
        }
        placed = calls();
        places = stage.places(placed);
    }

    void run(Processes first, Admin kafka) {
        withBoth(kafka);
        whileAGatewayStops();
        withTheSecondAlone(first);
    }

    private void withBoth(Admin kafka) {
        reportSpread();
        verdicts.judge("each gateway has calls", balancer.connections(FIRST) > 0 && balancer.connections(SECOND) > 0);
        verdicts.expect("each transcriber has one caller on air", () -> transcribers(kafka) == PARTITIONS);
        speakOnAir();
        expectTheShow();
        stage.expectAnswer(withAgent, words, verdicts);
        tell("two of each");
    }

    private void whileAGatewayStops() {
        int talkersStreams = streamsOf(talking());
        int holdersStreams = streamsOf(holding);
        ProcessHandle gateway = ProcessHandle.of(stage.processes().pid(GATEWAY)).orElseThrow();

        gateway.destroy();

        verdicts.expect("it is no longer ready", () -> !balancer.isReady(SECOND));
        verdicts.expect(
                "those who hold move at once",
                () -> streamsOf(holding) > holdersStreams && holding.stream().allMatch(Call::connected));
        verdicts.judge(
                "conversations go on meanwhile",
                streamsOf(talking()) == talkersStreams && balancer.connections(SECOND) > 0);
        int left = balancer.connections(SECOND);
        holding.add(stage.call(numbers.get()));
        verdicts.judge("it takes no new call", balancer.connections(SECOND) <= left);
        expectCallsOn(FIRST);
        verdicts.judge("its conversations are moved when time runs out", streamsOf(talking()) > talkersStreams);
        verdicts.expect("it stops", () -> !gateway.isAlive());
        expectTheShow();
        tell("SIGTERM to a gateway");
        Wait.until(() -> "the second gateway to be back", Duration.ofMinutes(1), () -> balancer.isReady(SECOND));
    }

    private void withTheSecondAlone(Processes first) {
        while (balancer.connections(SECOND) < HOLDERS / 2) {
            holding.add(stage.call(numbers.get()));
        }
        reportSpread();
        List<String> all =
                List.of(GATEWAY, TRANSCRIBER, "call-queue-service", "agent-service", "tts-service", "dashboard");
        try (Outage outage = first.keepDown(all)) {
            report.figure("Replicas killed", outage.pids().size(), "");
            expectCallsOn(SECOND);
            speakOnAir();
            holding.add(stage.call(numbers.get()));
            expectTheShow();
            verdicts.expect("the agent takes its call up again", () -> stage.agentTurns(withAgent, "lost you") > 0);
            stage.expectAnswer(withAgent, words, verdicts);
            Call next = holding.remove(0);
            stage.api().post("/api/queue/take/" + next.sid());
            verdicts.expect(
                    "the host takes the next caller",
                    () -> hearEachOther(next, onAir.values().iterator().next()));
            tell("the first of each killed");
        }
    }

    private void speakOnAir() {
        spoken++;
        // A socket is open a moment before its call is.
        onAir.values()
                .forEach(call -> call.say(Sound.silence(Duration.ofSeconds(1)).then(words)));
    }

    private void expectCallsOn(int gateway) {
        verdicts.expect(
                "every call is on the other gateway",
                () -> balancer.connections(1 - gateway) == 0
                        && calls().stream().allMatch(Call::connected)
                        && balancer.connections(gateway) == calls().size());
    }

    private void expectTheShow() {
        verdicts.expect(
                "every call has its state and channel",
                () -> stage.places(placed).equals(places));
        verdicts.expect(
                "the queue has its order",
                () -> stage.queue().equals(holding.stream().map(Call::sid).toList()));
        verdicts.expect(
                "both callers' words are transcribed, once",
                () -> onAir.values().stream().allMatch(call -> stage.turnsWith(call, FaultDrill.KEY_WORD) == spoken));
        List<Call> pair = List.copyOf(onAir.values());
        verdicts.expect("callers on air hear each other", () -> hearEachOther(pair.get(0), pair.get(1)));
    }

    private static boolean hearEachOther(Call one, Call other) {
        List<Call> both = List.of(one, other);
        both.forEach(call -> call.hum(TONE));
        Wait.sleep(Duration.ofSeconds(1));
        boolean heard = both.stream()
                .allMatch(call -> call.heard().last(Duration.ofMillis(500)).has(TONE));
        both.forEach(Call::silence);
        return heard;
    }

    /** How many replicas have a share of the audio on air. */
    private static long transcribers(Admin kafka) {
        return kafka
                .describeConsumerGroups(List.of("transcription-on-air"))
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .values()
                .stream()
                .flatMap(group -> group.members().stream())
                .filter(member -> !member.assignment().topicPartitions().isEmpty())
                .count();
    }

    private void reportSpread() {
        report.figure("Calls on the first gateway", balancer.connections(FIRST), "");
        report.figure("Calls on the second gateway", balancer.connections(SECOND), "");
    }

    private void tell(String phase) {
        verdicts.held().forEach(what -> report.check(phase + ": " + what, true));
        verdicts.broken().forEach(what -> report.check(phase + ": " + what, false));
        verdicts = new Verdicts();
    }

    private List<Call> talking() {
        return Stream.concat(onAir.values().stream(), Stream.of(withAgent)).toList();
    }

    private List<Call> calls() {
        return Stream.concat(talking().stream(), holding.stream()).toList();
    }

    private static int streamsOf(List<Call> calls) {
        return calls.stream().mapToInt(Call::streams).sum();
    }
}

package org.openlines.bench.calls;

import static java.time.Duration.ofSeconds;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** 300 calls in 10 s against 250 places, with two callers on air; then what the 250 on hold cost. */
@Command(name = "burst", description = "300 calls in 10 s, and then 250 on hold.")
public final class BurstBench implements Callable<Integer> {
    private static final int CALLS = 300;
    private static final int PLACES = 250;
    private static final Duration SPAN = ofSeconds(10);
    private static final Duration BETWEEN = ofSeconds(10);
    private static final Duration SETTLING = ofSeconds(25);
    private static final Duration HOLDING = ofSeconds(20);

    @Mixin
    StudioOption studioOption = new StudioOption();

    @Option(names = "--bursts", description = "How many, one after another (${DEFAULT-VALUE}).")
    int bursts = 2;

    @Option(
            names = "--after",
            paramLabel = "SECONDS",
            description = "How long the pair is on air before the first (${DEFAULT-VALUE}).")
    int after = 5;

    @Override
    public Integer call() throws IOException {
        Report report = new Report();
        CarrierWarmUp.run();
        try (BenchStudio studio = studioOption.open(Map.of())) {
            Stage stage = new Stage(studio.carrier(), studio.api(), studio.events());
            stage.api().post("/api/lines", "mode", "show", "screener", false, "max_queue_size", PLACES);
            List<Call> calls = List.of();
            try (PairOnAir pair = new PairOnAir(studio)) {
                Wait.sleep(ofSeconds(after));
                report.figure(
                        "Longest gap on air before any burst", pair.heard().gapMs(), "ms");
                for (int number = 1; number <= bursts; number++) {
                    hangUp(stage, calls);
                    System.out.println("Burst " + number);
                    calls = burst(stage, pair, number, report);
                }
            }
            measureHolding(stage, calls, report);
        }
        return report.exitCode();
    }

    private static void hangUp(Stage stage, List<Call> calls) {
        if (!calls.isEmpty()) {
            calls.forEach(Call::hangUp);
            Wait.until("the queue to be empty", () -> stage.queue().isEmpty());
            Wait.sleep(BETWEEN);
            stage.carrier().forgetEnded();
            stage.events().forget();
        }
    }

    /** Returns the calls, of which those that were turned away have hung up. */
    private static List<Call> burst(Stage stage, PairOnAir pair, int number, Report report) throws IOException {
        pair.heard();
        Map<String, Duration> before = stage.processes().processorTime();
        long began = System.nanoTime();
        List<Call> calls = dial(stage.carrier(), number * CALLS);
        Map<String, Double> cores = coresSince(stage, before, began);
        Wait.until(
                () -> "every call to be connected or refused",
                Duration.ofMinutes(1),
                () -> calls.stream().allMatch(call -> call.ended() || call.streams() > 0));
        Wait.sleep(ofSeconds(3));
        PairOnAir.Heard heard = pair.heard();
        List<Long> millis = calls.stream()
                .flatMap(call -> call.webhooks().stream().limit(1))
                .filter(webhook -> webhook.status() == 200)
                .map(webhook -> webhook.took().toMillis())
                .sorted()
                .toList();
        List<String> queue = stage.queue();
        List<Call> turnedAway =
                calls.stream().filter(call -> !queue.contains(call.sid())).toList();
        List<String> inOrder =
                calls.stream().map(Call::sid).filter(queue::contains).toList();
        long overtaken = IntStream.range(1, queue.size())
                .filter(i -> inOrder.indexOf(queue.get(i)) < inOrder.indexOf(queue.get(i - 1)))
                .count();
        report.check("All 300 webhooks are answered", millis.size() == CALLS);
        report.spread("Webhook", millis, "ms");
        report.atMost(
                "Callers asked to wait for a connection",
                (double) calls.stream()
                        .filter(call -> call.webhooks().stream()
                                .limit(1)
                                .anyMatch(first -> !first.body().contains("<Connect")
                                        && first.body().contains("<Redirect")))
                        .count(),
                0,
                "");
        report.atMost("Slowest webhook", Report.quantile(millis, 1), 1_000, "ms");
        report.check("250 hold and 50 are turned away", queue.size() == PLACES);
        report.atMost("Callers behind one who dialled later", (double) overtaken, 0, "");

        report.atMost("Longest gap on air during the burst", heard.gapMs(), 0, "ms");

        report.figure("Longest time between two frames from the simulator", heard.betweenFramesMs(), "ms");
        report.figure("Cores used during the burst", sum(cores), "");
        turnedAway.forEach(Call::hangUp);
        return calls;
    }

    private static List<Call> dial(Carrier carrier, int firstNumber) {
        List<Call> calls = new ArrayList<>();
        long began = System.nanoTime();
        for (int i = 0; i < CALLS; i++) {
            Wait.sleep(SPAN.multipliedBy(i).dividedBy(CALLS).minusNanos(System.nanoTime() - began));
            Call call = carrier.call("+1845555" + (1_000 + (firstNumber + i) % 9_000));
            call.heard().keepOnly(ofSeconds(2));
            calls.add(call);
        }
        return calls;
    }

    private static double sum(Map<String, Double> cores) {
        return cores.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static Map<String, Double> coresSince(Stage stage, Map<String, Duration> before, long beganNanos) {
        Map<String, Double> cores = new LinkedHashMap<>();
        Map<String, Duration> after = stage.processes().processorTime();
        double elapsed = (double) (System.nanoTime() - beganNanos);
        after.forEach((name, time) -> cores.put(
                name, time.minus(before.getOrDefault(name, Duration.ZERO)).toNanos() / elapsed));
        return cores;
    }

    private static void measureHolding(Stage stage, List<Call> calls, Report report) {
        Wait.sleep(SETTLING);
        Map<String, Duration> before = stage.processes().processorTime();
        long began = System.nanoTime();
        Wait.sleep(HOLDING);
        Map<String, Double> cores = coresSince(stage, before, began);

        double total = sum(cores);
        long hearing = calls.stream()
                .filter(call ->
                        call.connected() && call.heard().last(ofSeconds(2)).loudness() > Sound.AUDIBLE_DB)
                .count();
        report.check("All who hold hear something", hearing == PLACES);
        report.atMost("Cores used with 250 on hold", total, 1, "");
        cores.forEach((name, used) -> report.figure("  " + name, used, ""));
    }
}

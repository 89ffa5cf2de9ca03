package org.openlines.bench.growth;

import static org.openlines.bench.growth.Costs.Work.SAME;
import static org.openlines.bench.growth.Costs.Work.TENFOLD;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.studio.Api;

/** A queue of 250 against one of 25. The deep one goes first, so that code which is still warming up counts against it. */
final class QueueGrowth {
    private static final int SHALLOW = 25;
    private static final int DEEP = SHALLOW * Costs.FACTOR;
    private static final int ROUNDS = 15;
    private static final Duration ROUND_PAUSE = Duration.ofMillis(100);
    private static final Duration SETTLING = Duration.ofSeconds(5);
    private static final Duration WATCHING = Duration.ofSeconds(5);

    private final BenchStudio studio;
    private final Api api;
    private final Deque<Call> holding = new ArrayDeque<>();

    QueueGrowth(BenchStudio studio) {
        this.studio = studio;
        this.api = studio.api();
    }

    void run(Report report) {
        System.out.println("A queue of " + SHALLOW + ", and one of " + DEEP);
        api.post("/api/lines", "mode", "show", "max_queue_size", DEEP + 1);
        hold(SHALLOW);
        turnOver(new Costs());
        Costs deep = measure(DEEP);
        deep.judge(measure(SHALLOW), report);
        hold(0);
    }

    private Costs measure(int depth) {
        hold(depth);
        Wait.sleep(SETTLING);
        Costs costs = new Costs();
        Duration before = studio.usage().processorTime();
        Wait.sleep(WATCHING);
        Duration used = studio.usage().processorTime().minus(before);
        costs.add("Holding", TENFOLD, (double) used.toMillis() / WATCHING.toMillis(), "cores");
        costs.add("A console's snapshot", TENFOLD, Snapshot.kilobytes(api), "KB");
        turnOver(costs);
        return costs;
    }

    /** The first in the queue goes on air and leaves, so that everybody else moves up. */
    private void turnOver(Costs costs) {
        for (int i = 0; i < ROUNDS; i++) {
            costs.add("An arrival", SAME, arrive().webhooks().get(0).took().toNanos() / 1e6, "ms");
            Wait.sleep(ROUND_PAUSE);
            costs.time(
                    "GET /api/queue",
                    TENFOLD,
                    () -> api.send("GET", "/api/queue").ok());
            Call first = holding.removeFirst();
            costs.time("Take", SAME, () -> api.post("/api/queue/take/" + first.sid()));
            Wait.sleep(ROUND_PAUSE);
            costs.time("Hang-up", SAME, () -> api.post("/api/hangup/real?call_sid=" + first.sid()));
            Wait.sleep(ROUND_PAUSE);
        }
    }

    private void hold(int depth) {
        while (holding.size() < depth) {
            arrive();
        }
        while (holding.size() > depth) {
            holding.removeLast().hangUp();
        }
        Wait.until(
                "a queue of " + depth, () -> api.get("/api/queue").path("queue").size() == depth);
    }

    private Call arrive() {
        Call call = studio.call();
        call.heard().keepOnly(Duration.ofSeconds(1));
        holding.add(call);
        return call;
    }
}

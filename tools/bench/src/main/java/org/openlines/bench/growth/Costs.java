package org.openlines.bench.growth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.openlines.bench.Report;

/** What things cost at one size, to be held against the same at a tenth of it. Each cost is the median of its samples. */
final class Costs {
    static final int FACTOR = 10;

    /** How the work behind a cost changes with the size, and the ratio that may follow, with room for noise. */
    enum Work {
        SAME(2),
        TENFOLD(12);

        private final double mostRatio;

        Work(double mostRatio) {
            this.mostRatio = mostRatio;
        }
    }

    private record Cost(String name, Work work, String unit) {}

    private final Map<Cost, List<Double>> samples = new LinkedHashMap<>();

    void add(String name, Work work, double value, String unit) {
        samples.computeIfAbsent(new Cost(name, work, unit), cost -> new ArrayList<>())
                .add(value);
    }

    void time(String name, Work work, Runnable task) {
        long began = System.nanoTime();
        task.run();
        add(name, work, (System.nanoTime() - began) / 1e6, "ms");
    }

    /** Judges these, of the large size, against those of the small one. */
    void judge(Costs small, Report report) {
        samples.forEach((cost, values) -> {
            double from = Report.quantile(Objects.requireNonNull(small.samples.get(cost), cost.name()), 0.5);
            double to = Report.quantile(values, 0.5);
            String name =
                    String.format(Locale.ROOT, "  %s: %s to %s %s", cost.name(), round(from), round(to), cost.unit());
            report.atMost(name, to / from, cost.work().mostRatio, "times");
        });
    }

    private static String round(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : "%.2f", value);
    }
}

package org.openlines.bench.faults;

import java.util.ArrayList;
import java.util.List;
import org.openlines.bench.Report;

/**
 * One gauge, sampled at even steps. It levels off if the median of the last third is within 5% of the middle third's;
 * the first third is left for warming up. Medians, because Kafka's disk is a sawtooth and calls come and go.
 */
final class Series {
    private static final double GROWTH = 0.05;

    private final String unit;
    private final double slack;
    private final List<Double> samples = new ArrayList<>();

    /** @param slack what it may always grow by, since 5% of a small count is less than one */
    Series(String unit, double slack) {
        this.unit = unit;
        this.slack = slack;
    }

    void add(double sample) {
        samples.add(sample);
    }

    List<Double> samples() {
        return List.copyOf(samples);
    }

    boolean levelsOff() {
        return third(2) <= ceiling();
    }

    void report(String name, Report report) {
        report.atMost("%s, after %.0f and %.0f".formatted(name, third(0), third(1)), third(2), ceiling(), unit);
    }

    private double ceiling() {
        return third(1) + Math.max(slack, third(1) * GROWTH);
    }

    private double third(int which) {
        return Report.quantile(samples.subList(which * samples.size() / 3, (which + 1) * samples.size() / 3), 0.5);
    }
}

package org.openlines.bench;

import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.Locale;

/** Prints figures as they are measured, and remembers whether a target was missed. */
public final class Report {
    private boolean missed;

    /** Starts with the machine and its load, without which no figure means much. */
    public Report() {
        var system = ManagementFactory.getOperatingSystemMXBean();
        System.out.printf(
                Locale.ROOT,
                "%s %s, %d cores, Java %s, load %.1f%n",
                system.getName(),
                system.getArch(),
                system.getAvailableProcessors(),
                Runtime.version().feature(),
                system.getSystemLoadAverage());
    }

    /** The value that this share of the values do not exceed, by nearest rank; NaN if there are none. */
    public static double quantile(Collection<? extends Number> values, double share) {
        double[] sorted =
                values.stream().mapToDouble(Number::doubleValue).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
    }

    public void figure(String name, long value, String unit) {
        figure(name, (double) value, unit);
    }

    public void figure(String name, double value, String unit) {
        line(name, number(value, unit));
    }

    public void atMost(String name, long value, long target, String unit) {
        atMost(name, (double) value, (double) target, unit);
    }

    public void atMost(String name, double value, double target, String unit) {
        boolean met = value <= target;
        missed |= !met;
        line(
                name,
                "%s (target at most %s: %s)"
                        .formatted(number(value, unit), number(target, unit), met ? "met" : "MISSED"));
    }

    /** A target that is no number. */
    public void check(String name, boolean met) {
        missed |= !met;
        line(name, met ? "met" : "MISSED");
    }

    public void spread(String name, Collection<? extends Number> values, String unit) {
        line(
                name,
                "median %s, p5 %s, p95 %s, of %d"
                        .formatted(
                                number(quantile(values, 0.5), unit),
                                number(quantile(values, 0.05), unit),
                                number(quantile(values, 0.95), unit),
                                values.size()));
    }

    public void note(String name, String text) {
        line(name, text);
    }

    public int exitCode() {
        return missed ? 1 : 0;
    }

    private static void line(String name, String text) {
        System.out.printf("%-56s %s%n", name, text);
    }

    private static String number(double value, String unit) {
        if (value == Double.POSITIVE_INFINITY) {
            return "never";
        }
        String digits = value >= 100 || value == Math.rint(value) ? "%,.0f" : "%.3g";
        return (String.format(Locale.ROOT, digits, value) + " " + unit).strip();
    }
}

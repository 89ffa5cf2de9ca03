package org.openlines.bench.faults;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openlines.bench.Report;
import org.openlines.simulator.studio.Processes;
import redis.clients.jedis.Jedis;

/** All that a studio could leak. */
final class Gauges {
    private static final double MB = 1e6;

    private final Map<String, Proc> processes = new LinkedHashMap<>();
    private final Map<String, Series> totals = new LinkedHashMap<>();
    private final Map<String, Series> parts = new TreeMap<>();
    private final URI redis;
    private final File kafka;

    Gauges(Processes running, Path dataDir) throws IOException {
        running.names().forEach(name -> processes.put(name, new Proc(running.pid(name))));
        redis = URI.create(Objects.requireNonNull(
                new Proc(running.pid("call-queue-service")).settings().get("REDIS_URL")));
        kafka = dataDir.resolve("kafka").toFile();
    }

    /** @throws IllegalStateException if a process has died, which would hide what it had leaked */
    void sample() throws IOException {
        Map<String, Double> sums = new LinkedHashMap<>();
        for (var each : processes.entrySet()) {
            Proc process = each.getValue();
            if (ProcessHandle.of(process.pid()).isEmpty()) {
                throw new IllegalStateException(each.getKey() + " died during the soak.");
            }
            List<String> open = process.descriptors();
            long sockets = open.stream().filter(to -> to.startsWith("socket:")).count();
            Map<String, Double> readings = new LinkedHashMap<>();
            readings.put("Memory", process.ownKilobytes() * 1024 / MB);
            readings.put("Threads", (double) process.threads());
            readings.put("Sockets", (double) sockets);
            readings.put("Other open files", (double) (open.size() - sockets));
            readings.forEach((gauge, value) -> {
                note(parts, gauge + " of " + each.getKey(), value);
                sums.merge(gauge, value, Double::sum);
            });
        }
        sums.forEach((gauge, sum) -> note(totals, gauge, sum));
        sampleRedis();
        totals.computeIfAbsent("Kafka's disk", name -> new Series("MB", 2)).add(bytes(kafka) / MB);
    }

    /** Every total, each process's memory, and whatever else of one process grows. */
    void report(Report report) {
        totals.forEach((name, series) -> series.report(name, report));
        parts.forEach((name, series) -> {
            if (name.startsWith("Memory") || !series.levelsOff()) {
                series.report("  " + name, report);
            }
        });
        for (File topic : children(kafka, File::isDirectory)) {
            report.figure("  Kafka's " + topic.getName() + " at the end", bytes(topic) / MB, "MB");
        }
    }

    /** One row for each gauge. */
    void write(Path csv) throws IOException {
        Files.write(
                csv,
                Stream.concat(totals.entrySet().stream(), parts.entrySet().stream())
                        .map(row -> row.getValue().samples().stream()
                                .map(sample -> Double.toString(Math.round(sample * 10) / 10.0))
                                .collect(Collectors.joining(",", row.getKey() + ",", "")))
                        .toList());
    }

    /** The queue keeps every call in one hash, so a count of keys alone could not grow. */
    private void sampleRedis() {
        try (Jedis client = new Jedis(redis)) {
            long entries = 0;
            for (String key : client.keys("*")) {
                entries += switch (client.type(key)) {
                    case "hash" -> client.hlen(key);
                    case "list" -> client.llen(key);
                    default -> 1;
                };
            }
            note(totals, "Redis keys", (double) client.dbSize());
            note(totals, "Entries in those keys", (double) entries);
        }
    }

    private static void note(Map<String, Series> all, String name, double value) {
        all.computeIfAbsent(name, any -> name.startsWith("Memory") ? new Series("MB", 2) : new Series("", 2))
                .add(value);
    }

    /** An index is a sparse file, whose length says nothing. A segment that is deleted meanwhile has no length. */
    private static long bytes(File file) {
        return file.isDirectory()
                ? children(file, child -> !child.getName().endsWith("index")).stream()
                        .mapToLong(Gauges::bytes)
                        .sum()
                : file.length();
    }

    private static List<File> children(File folder, Predicate<File> wanted) {
        return Stream.of(Objects.requireNonNullElse(folder.listFiles(), new File[0]))
                .filter(wanted)
                .sorted()
                .toList();
    }
}

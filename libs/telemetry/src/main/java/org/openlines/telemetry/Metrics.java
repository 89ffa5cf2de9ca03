package org.openlines.telemetry;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * The metrics of this process. A label never holds a call's id, a number or anything that a caller chose. Safe from any
 * thread but the mixer's.
 *
 * <p>Micrometer is used as a plain library, which spares each start the work of its Quarkus extension.
 */
public final class Metrics {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final PrometheusMeterRegistry REGISTRY = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private static final List<Runnable> BEFORE_SCRAPE = new CopyOnWriteArrayList<>();
    private static final Duration[] BUCKETS = LongStream.of(
                    5, 10, 20, 35, 50, 75, 100, 200, 350, 500, 750, 1_000, 1_500, 2_500, 5_000, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private Metrics() {}

    public static MeterRegistry registry() {
        return REGISTRY;
    }

    /** @param labels names and values in turn */
    public static Counter counter(String name, String help, String... labels) {
        return Counter.builder(name).description(help).tags(labels).register(REGISTRY);
    }

    /** A histogram, in seconds. */
    public static Timer timer(String name, String help, String... labels) {
        return Timer.builder(name)
                .description(help)
                .tags(labels)
                .serviceLevelObjectives(BUCKETS)
                .register(REGISTRY);
    }

    /** The delay that one stage adds to a voice or to a reply. */
    public static Timer stage(String stage) {
        return timer("openlines.stage.delay", "Delay that a stage adds to a voice or to a reply", "stage", stage);
    }

    /** Asked at each scrape, on the scraper's thread. */
    public static void gauge(String name, String help, Supplier<Number> value, String... labels) {
        Gauge.builder(name, value).description(help).tags(labels).register(REGISTRY);
    }

    /** For what costs nothing until somebody asks. */
    public static void beforeScrape(Runnable refresh) {
        BEFORE_SCRAPE.add(refresh);
    }

    /** Everything, as {@link #CONTENT_TYPE}. May block. */
    public static synchronized String scrape() {
        BEFORE_SCRAPE.forEach(Runnable::run);
        return REGISTRY.scrape();
    }
}

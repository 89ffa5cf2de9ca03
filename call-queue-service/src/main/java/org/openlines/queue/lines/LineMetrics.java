package org.openlines.queue.lines;

import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;
import org.openlines.telemetry.Metrics;

/** The lines and the alerts as the console shows them. A scrape takes no lock and needs no Redis. */
@Singleton
class LineMetrics {
    private static final Set<LineState> UNANSWERED =
            EnumSet.of(LineState.RINGING, LineState.SCREENING, LineState.HOLDING, LineState.TALKBACK);

    private final StateView state;
    private final InstantSource clock;

    LineMetrics(StateView state, InstantSource clock) {
        this.state = state;
        this.clock = clock;
    }

    void start(@Observes StartupEvent start) {
        for (LineState each : EnumSet.complementOf(EnumSet.of(LineState.ENDED))) {
            Metrics.gauge(
                    "openlines.calls",
                    "Calls by line state",
                    () -> lines().filter(line -> line.state() == each).count(),
                    "state",
                    label(each));
        }
        Metrics.gauge(
                "openlines.queue.length", "Callers who wait", () -> waiting().count());
        Metrics.gauge("openlines.queue.places", "Callers who may wait", this::places);
        Metrics.gauge("openlines.queue.longest.wait.seconds", "Since the earliest who waits called", this::longestWait);
        MultiGauge alerts = MultiGauge.builder("openlines.console.alert")
                .description("1 for each alert that the console shows")
                .register(Metrics.registry());
        Metrics.beforeScrape(() -> alerts.register(
                state.all(Alert.class).stream().map(LineMetrics::row).toList()));
    }

    private Stream<Line> lines() {
        return state.all(Line.class).stream();
    }

    private Stream<Line> waiting() {
        return lines().filter(line -> UNANSWERED.contains(line.state())
                && line.role() != Line.Role.PHONE_HOST
                && line.role() != Line.Role.TRANSFER
                && !(line.direction() == Line.Direction.OUTBOUND && line.state() == LineState.RINGING));
    }

    private int places() {
        return state.get(LineSettings.KEY, LineSettings.class)
                .map(LineSettings::maxQueueSize)
                .orElse(0);
    }

    private long longestWait() {
        return waiting()
                .mapToLong(line ->
                        Duration.between(line.arrivedAt(), clock.instant()).toSeconds())
                .max()
                .orElse(0);
    }

    private static MultiGauge.Row<Number> row(Alert alert) {
        return MultiGauge.Row.of(Tags.of("id", alert.id(), "level", label(alert.severity())), 1);
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}

package org.openlines.telemetry;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/** Makes spans where the settings name a collector. Otherwise no class of OpenTelemetry is loaded. */
public final class Traces {
    private static volatile @Nullable OtlpTracer tracer;

    private Traces() {}

    /** @throws Settings.Invalid if a setting of OpenTelemetry cannot be used */
    public static synchronized void start(Settings settings, String service) {
        boolean wanted = settings.url("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT")
                .or(() -> settings.url("OTEL_EXPORTER_OTLP_ENDPOINT"))
                .isPresent();
        if (wanted && tracer == null) {
            tracer = new OtlpTracer(settings, service);
        }
    }

    /** Sends what is left. */
    public static synchronized void stop() {
        OtlpTracer stopping = tracer;
        tracer = null;
        if (stopping != null) {
            stopping.close();
        }
    }

    public static boolean areOn() {
        return tracer != null;
    }

    /** @param cause the call that the span is about, and its parent */
    public static Span begin(Span.Kind kind, String name, Focus cause, Instant began) {
        OtlpTracer on = tracer;
        return on == null ? () -> cause : on.begin(kind, name, cause, began);
    }
}

package org.openlines.telemetry;

import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import io.opentelemetry.sdk.trace.IdGenerator;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/**
 * OpenTelemetry's SDK, set up by its standard {@code OTEL_} settings.
 *
 * <p>A call's trace id is a digest of the call's id. So its webhooks, the host's clicks and its turns of speech are one
 * trace, although nothing that could carry a header leads from one to the next.
 */
final class OtlpTracer implements AutoCloseable {
    private static final String PROTOCOL = "http/protobuf";
    private static final long CLOSE_WAIT_SECONDS = 2;
    /** The SDK asks for the id of a new trace on the thread that starts its first span. */
    private static final ThreadLocal<@Nullable String> WANTED_TRACE = new ThreadLocal<>();

    private final OpenTelemetrySdk sdk;
    private final Tracer tracer;

    OtlpTracer(Settings settings, String service) {
        Map<String, String> properties = properties(settings, service);
        try {
            sdk = AutoConfiguredOpenTelemetrySdk.builder()
                    .disableShutdownHook()
                    .addPropertiesCustomizer(environment -> properties)
                    .addTracerProviderCustomizer((provider, config) -> provider.setIdGenerator(new Ids()))
                    .build()
                    .getOpenTelemetrySdk();
        } catch (ConfigurationException e) {
            // A malformed list of headers is quoted whole, and may hold a key.
            String fault = String.valueOf(e.getMessage()).replaceFirst("(?s)(headers)=.*", "$1");
            throw new Settings.Invalid("An OTEL_ setting cannot be used: " + fault);
        }
        tracer = sdk.getTracer("org.openlines");
    }

    Span begin(Span.Kind kind, String name, Focus cause, Instant began) {
        SpanBuilder builder = tracer.spanBuilder(name)
                .setSpanKind(SpanKind.valueOf(kind.name()))
                .setStartTimestamp(began)
                .setNoParent();
        String call = cause.callId();
        String trace = null;
        if (call != null) {
            trace = traceOf(call);
            builder.setAttribute("openlines.call_id", call);
        }
        if (cause.traceparent() != null) {
            SpanContext parent = parse(cause.traceparent());
            if (trace == null || trace.equals(parent.getTraceId())) {
                builder.setParent(Context.root().with(io.opentelemetry.api.trace.Span.wrap(parent)));
            } else {
                // One call has changed another, as a hang-up frees a place.
                builder.addLink(parent);
            }
        }
        WANTED_TRACE.set(trace);
        io.opentelemetry.api.trace.Span span = builder.startSpan();
        SpanContext own = span.getSpanContext();
        String traceparent = String.join(
                "-",
                "00",
                own.getTraceId(),
                own.getSpanId(),
                own.getTraceFlags().asHex());
        return new Recorded(span, new Focus(call, traceparent));
    }

    @Override
    public void close() {
        sdk.shutdown().join(CLOSE_WAIT_SECONDS, TimeUnit.SECONDS);
    }

    private static Map<String, String> properties(Settings settings, String service) {
        for (String name : List.of("OTEL_EXPORTER_OTLP_PROTOCOL", "OTEL_EXPORTER_OTLP_TRACES_PROTOCOL")) {
            if (!settings.text(name).orElse(PROTOCOL).equals(PROTOCOL)) {
                throw new Settings.Invalid(name + " must be " + PROTOCOL + ": use the collector's port 4318.");
            }
        }
        Map<String, String> properties = new HashMap<>();
        for (String name : settings.all().keySet()) {
            if (name.startsWith("OTEL_")) {
                settings.text(name)
                        .ifPresent(value ->
                                properties.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), value));
            }
        }
        // All seven services read one settings file, so a name in it would make them one.
        properties.put("otel.service.name", service);
        properties.put("otel.exporter.otlp.protocol", PROTOCOL);
        properties.put("otel.metrics.exporter", "none");
        properties.put("otel.logs.exporter", "none");
        return properties;
    }

    private static SpanContext parse(String traceparent) {
        String[] parts = traceparent.split("-", -1);
        return SpanContext.createFromRemoteParent(
                parts[1], parts[2], TraceFlags.fromHex(parts[3], 0), TraceState.getDefault());
    }

    private static String traceOf(String callId) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(callId.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static final class Ids implements IdGenerator {
        @Override
        public String generateSpanId() {
            return IdGenerator.random().generateSpanId();
        }

        @Override
        public String generateTraceId() {
            String wanted = WANTED_TRACE.get();
            return wanted == null ? IdGenerator.random().generateTraceId() : wanted;
        }
    }

    private record Recorded(io.opentelemetry.api.trace.Span span, Focus focus) implements Span {
        @Override
        public Span with(String attribute, String value) {
            span.setAttribute(attribute, value);
            return this;
        }

        @Override
        public Span with(String attribute, long value) {
            span.setAttribute(attribute, value);
            return this;
        }

        @Override
        public void end(boolean failed) {
            if (failed) {
                span.setStatus(StatusCode.ERROR);
            }
            span.end();
        }
    }
}

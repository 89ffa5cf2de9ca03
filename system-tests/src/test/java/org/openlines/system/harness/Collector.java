package org.openlines.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;

/** Stands in for an OpenTelemetry collector, and keeps every span that a studio sends by OTLP over HTTP. */
public final class Collector {
    public record Received(String service, Span span) {
        @Override
        public String toString() {
            return service + " " + span.getName();
        }
    }

    private static final Pattern NAME = Pattern.compile("(send|process) [a-z_]+|[A-Z]+ (/([a-z-]+|\\*|\\{call}))+");
    private static final Pattern ATTRIBUTE = Pattern.compile("messaging.system=kafka"
            + "|messaging.destination.name=studio.(conversation|events|state)"
            + "|http.request.method=[A-Z]+|http.response.status_code=|openlines.call_id=[^+].*");

    public static final Collector SHARED = new Collector();

    private final Queue<Received> spans = new ConcurrentLinkedQueue<>();
    private final HttpServer server;
    private int checked;

    private Collector() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/v1/traces", this::take);
        server.start();
    }

    public List<Received> spans() {
        return List.copyOf(spans);
    }

    /** Each span since the last check has only names and attributes from a list, on which nothing is private. */
    public synchronized void assertNewSpansAreNotPrivate() {
        List<Span> fresh = spans().stream().skip(checked).map(Received::span).toList();
        checked += fresh.size();
        assertThat(fresh).allMatch(span -> span.getEventsCount() == 0);
        assertThat(fresh.stream().map(Span::getName).distinct()).allMatch(NAME.asMatchPredicate());
        assertThat(fresh.stream()
                        .flatMap(span -> span.getAttributesList().stream())
                        .map(each -> each.getKey() + "=" + each.getValue().getStringValue())
                        .distinct())
                .allMatch(ATTRIBUTE.asMatchPredicate());
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void take(HttpExchange exchange) throws IOException {
        try (exchange) {
            for (ResourceSpans sent : ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
                    .getResourceSpansList()) {
                String service = sent.getResource().getAttributesList().stream()
                        .filter(attribute -> attribute.getKey().equals("service.name"))
                        .map(KeyValue::getValue)
                        .findFirst()
                        .orElseThrow()
                        .getStringValue();
                sent.getScopeSpansList()
                        .forEach(scope -> scope.getSpansList().forEach(span -> spans.add(new Received(service, span))));
            }
            exchange.getResponseHeaders().set("Content-Type", "application/x-protobuf");
            exchange.sendResponseHeaders(200, -1);
        }
    }
}

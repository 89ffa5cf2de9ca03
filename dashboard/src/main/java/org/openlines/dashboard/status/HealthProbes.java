package org.openlines.dashboard.status;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;
import org.openlines.dashboard.config.DashboardConfig;
import org.openlines.service.config.StudioConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks every part of the studio how it is, all at once. */
@Singleton
public class HealthProbes {
    private static final Logger LOG = LoggerFactory.getLogger(HealthProbes.class);
    private static final long WAIT_MS = 2_000;
    private static final int REDIS_PORT = 6379;
    private static final int KAFKA_PORT = 9092;

    private final Vertx vertx;
    private final StudioConfig studio;
    private final DashboardConfig config;
    private final Jdbi jdbi;
    private final HttpClient http;
    private final NetClient tcp;

    HealthProbes(Vertx vertx, StudioConfig studio, DashboardConfig config, Jdbi jdbi) {
        this.vertx = vertx;
        this.studio = studio;
        this.config = config;
        this.jdbi = jdbi;
        this.http = vertx.createHttpClient();
        this.tcp = vertx.createNetClient();
    }

    /** Never fails: a part that does not answer in time is down. */
    public Future<ServerStatus> status() {
        Map<String, Future<?>> probes = new LinkedHashMap<>();
        for (Service service : Service.values()) {
            probes.put(service.folder(), service == Service.DASHBOARD ? Future.succeededFuture() : ready(service));
        }
        probes.put("kafka", anyListens(config.kafkaServers(), KAFKA_PORT));
        probes.put("redis", anyListens(config.redisUrl(), REDIS_PORT));
        probes.put("postgres", vertx.executeBlocking(() -> jdbi.withHandle(sql -> sql.execute("select 1")), false));
        probes.replaceAll((name, probe) -> probe.timeout(WAIT_MS, TimeUnit.MILLISECONDS));
        return Future.join(List.copyOf(probes.values()))
                .transform(all -> vertx.executeBlocking(() -> report(probes), false));
    }

    private ServerStatus report(Map<String, Future<?>> probes) {
        JsonNode pids = pids();
        List<ServerStatus.Part> parts = new ArrayList<>();
        probes.forEach((name, probe) -> parts.add(new ServerStatus.Part(
                name,
                probe.succeeded() ? ServerStatus.Health.UP : ServerStatus.Health.DOWN,
                pids.path(name).isNumber() ? Long.valueOf(pids.path(name).asLong()) : null)));
        return new ServerStatus(parts);
    }

    private Future<?> ready(Service service) {
        return http.request(new RequestOptions()
                        .setAbsoluteURI(studio.url(service) + "/q/health/ready")
                        .setTimeout(WAIT_MS))
                .compose(HttpClientRequest::send)
                .compose(response ->
                        response.statusCode() == 200 ? response.end() : Future.failedFuture("It is not ready"));
    }

    /** @param addresses with commas between them, each with or without a scheme and a password */
    private Future<?> anyListens(Optional<String> addresses, int usualPort) {
        return Future.any(Arrays.stream(addresses.orElse("").split(",", -1))
                .map(address -> listens(address.strip().replaceAll("^\\w+://|.*@", ""), usualPort))
                .toList());
    }

    private Future<Void> listens(String address, int usualPort) {
        try {
            URI url = URI.create("tcp://" + address);
            return tcp.connect(url.getPort() < 0 ? usualPort : url.getPort(), Objects.toString(url.getHost(), ""))
                    .compose(NetSocket::close);
        } catch (IllegalArgumentException e) {
            return Future.failedFuture(e);
        }
    }

    private JsonNode pids() {
        Optional<Path> file = config.pidsFile();
        try {
            if (file.isPresent()) {
                return Json.read(Files.readAllBytes(file.get()), JsonNode.class);
            }
        } catch (IOException | IllegalArgumentException e) {
            LOG.debug("The launcher has not written the pids", e);
        }
        return Json.MAPPER.createObjectNode();
    }
}

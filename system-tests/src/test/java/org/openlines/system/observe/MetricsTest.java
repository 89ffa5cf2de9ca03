package org.openlines.system.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.Studio;
import org.openlines.system.harness.SystemTest;

class MetricsTest extends SystemTest {
    private static final Path MONITORING = Studio.ROOT.resolve("deploy/monitoring");
    private static final String REPLIES = "openlines_reply_seconds_sum{where=\"on_air\"}";

    private final String token = studio.setting("OPENLINES_METRICS_TOKEN");
    private final Api prometheus = studio.anonymous().withToken(token);

    @Test
    void aShowMovesTheMetricsAndAllThatTheDashboardAndAlertsNameAreThere() throws IOException {
        Scrape before = Scrape.through(prometheus);
        Sound question = studio.speech("Tony, do you like the weather?");
        api.post("/api/session/ai-mode", "mode", "auto");
        api.patch("/api/personas/tony", "opening", "Hello.");
        studio.undoLater(() -> api.patch("/api/personas/tony", "opening", ""));
        Call waiting = studio.call();
        Call onAir = studio.callOnAir();
        api.post("/api/call/tony");
        events.await("speech_played", played -> played.path("leg").asText().equals("persona-tony"));
        events.forget();

        onAir.say(question);
        events.await("speech_began", began -> began.path("leg").asText().equals("persona-tony"));
        Wait.until("the reply to be timed", () -> Scrape.through(prometheus).sum(REPLIES) > before.sum(REPLIES));
        model.always(Reply.error(400));
        studio.undoLater(() -> {
            model.reset();
            api.post("/api/providers/llm/custom/try");
        });
        api.send("POST", "/api/chat", "text", "Are you there?");

        Set<String> named = selectorsIn("alerts.yml", "grafana/open-lines.json");
        assertThat(named).hasSizeGreaterThan(30);
        Set<String> missing = new TreeSet<>(named);
        Wait.until(() -> "these to be exported: " + missing, Wait.USUAL, () -> {
            Scrape scrape = Scrape.through(prometheus);
            // No request need have failed.
            missing.removeIf(
                    selector -> !scrape.select(selector.replace("5xx", "2xx")).isEmpty());
            return missing.isEmpty();
        });
        Scrape after = Scrape.through(prometheus);
        assertThat(after.sum("openlines_calls{state=\"on_air\"}")).isOne();
        assertThat(after.sum("openlines_queue_length")).isOne();
        assertThat(after.sum("openlines_queue_places")).isEqualTo(250);
        assertThat(after.select("openlines_kafka_connections")).hasSize(7).allMatch(each -> each.value() > 0);
        assertThat(after.select("openlines_kafka_responses_total")).hasSize(7).allMatch(each -> each.value() > 0);
        assertThat(List.of(
                        "openlines_http_request_seconds_count{kind=\"webhook\", status=\"2xx\"}",
                        "openlines_stage_delay_seconds_sum{stage=\"jitter_buffer\"}",
                        "openlines_stage_delay_seconds_count{stage=\"carrier_queue\"}",
                        "openlines_stage_delay_seconds_sum{stage=\"hearing\"}",
                        "openlines_provider_errors_total{kind=\"llm\", provider=\"custom\"}"))
                .allSatisfy(selector -> assertThat(after.sum(selector)).isGreaterThan(before.sum(selector)));
        assertThat(after.samples().stream().flatMap(sample -> sample.labels().values().stream()))
                .noneMatch(value -> value.contains(waiting.sid()) || value.contains(onAir.sid()))
                .noneMatch(value -> value.matches(".*\\d{7}.*"));
    }

    @Test
    void metricsNeedTheirTokenWhichOpensNothingElse() {
        for (Api door : List.of(studio.gateway(), studio.anonymous())) {
            for (String path : List.of("/q/metrics", "/q/metrics/", "/q/health/../metrics")) {
                assertThat(door.send("GET", path).status()).as(path).isEqualTo(401);
            }
            assertThat(door.withToken(token + "0").send("GET", "/q/metrics").status())
                    .isEqualTo(401);
            assertThat(door.withToken(token).send("GET", "/q/metrics").ok().header("Content-Type"))
                    .startsWith("text/plain");
            assertThat(door.withToken(token).send("GET", "/api/carriers").status())
                    .isEqualTo(401);
        }
        assertThat(studio.anonymous().send("GET", "/q/metrics/audio-router").status())
                .isEqualTo(401);
        assertThat(prometheus.send("GET", "/q/metrics/kafka").text()).contains("no such service");
    }

    @Test
    void theManualExplainsEveryAlert() throws IOException {
        List<String> alerts = Pattern.compile("- alert: (\\w+)")
                .matcher(Files.readString(MONITORING.resolve("alerts.yml")))
                .results()
                .map(alert -> "`" + alert.group(1) + "`")
                .toList();

        assertThat(Files.readString(Studio.ROOT.resolve("docs/operations.md"))).contains(alerts);
    }

    private static Set<String> selectorsIn(String... files) throws IOException {
        Set<String> selectors = new TreeSet<>();
        for (String file : files) {
            String text = Files.readString(MONITORING.resolve(file)).replace("\\\"", "\"");
            Scrape.SELECTOR.matcher(text).results().map(MatchResult::group).forEach(selectors::add);
        }
        return selectors;
    }
}

package org.openlines.launcher.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;

class DoctorTest {
    @Test
    void eachKeyIsTriedAndNeverShown() throws IOException {
        HttpServer vendor = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        vendor.createContext("/v1/models", exchange -> {
            exchange.sendResponseHeaders(
                    "Bearer good-secret".equals(exchange.getRequestHeaders().getFirst("Authorization")) ? 200 : 401,
                    -1);
            exchange.close();
        });
        vendor.start();
        String url = "http://127.0.0.1:" + vendor.getAddress().getPort() + "/v1";
        Settings settings = new Settings(Map.of(
                "OPENAI_API_KEY",
                "good-secret",
                "OPENAI_API_URL",
                url,
                "ANTHROPIC_API_KEY",
                "bad-secret",
                "ANTHROPIC_API_URL",
                url,
                "OPENLINES_LLM_URL",
                url.replace("/v1", "")));

        List<Finding> findings = KeyChecks.run(settings);
        vendor.stop(0);

        assertThat(findings)
                .map(Finding::line)
                .noneMatch(line -> line.contains("secret"))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("warn").contains("OPENLINES_LLM_URL", "/v1"),
                        line -> assertThat(line).startsWith("ok").contains("OpenAI"),
                        line -> assertThat(line).startsWith("fail").contains("ANTHROPIC_API_KEY"));
        assertThat(KeyChecks.run(settings)).extracting(Finding::level).containsOnly(Finding.Level.FAIL);
    }

    @Test
    void aNameThatIsNearlyASettingIsPointedOut() throws IOException {
        String example = Files.readString(Path.of("../../.env.example"));

        assertThat(Misspellings.among(Set.of("TWILLIO_AUTH_TOKEN", "MAX_QUEUE_SIZE", "PULSE_SERVER"), example))
                .containsExactly(Finding.warn("TWILLIO_AUTH_TOKEN is no setting. Did you mean TWILIO_AUTH_TOKEN?"));
    }
}

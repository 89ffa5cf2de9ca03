package org.openlines.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.system.harness.Studio;
import org.openlines.system.harness.SystemTest;

/** The carriers' part of {@code ./openlines doctor --fix}, run from the gateway's jars as the launcher runs it. */
class WebhookDoctorTest extends SystemTest {
    private static final List<String> SETTINGS = List.of(
            "TWILIO_ACCOUNT_SID",
            "TWILIO_AUTH_TOKEN",
            "TWILIO_PHONE_NUMBER",
            "TWILIO_API_URL",
            "SIGNALWIRE_PROJECT_ID",
            "SIGNALWIRE_TOKEN",
            "SIGNALWIRE_SIGNING_KEY",
            "SIGNALWIRE_PHONE",
            "SIGNALWIRE_API_URL");

    @Test
    void fixPointsEachNumberAtTheGateway() throws IOException, InterruptedException {
        Path app = Studio.ROOT.resolve("telephony-gateway/target/quarkus-app");
        String jars = Stream.of("app", "lib/main", "lib/boot")
                .map(folder -> app.resolve(folder) + File.separator + "*")
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder command = new ProcessBuilder(
                        java, "-cp", jars, "org.openlines.gateway.doctor.CarrierDoctor", "--fix")
                .redirectErrorStream(true);
        command.environment().clear();
        SETTINGS.forEach(name -> command.environment().put(name, studio.setting(name)));
        command.environment().put("OPENLINES_PUBLIC_URL", "https://moved.invalid");

        Process doctor = command.start();
        String report = new String(doctor.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(doctor.waitFor()).as(report).isZero();
        assertThat(report.lines()).hasSize(4).allMatch(line -> line.startsWith("ok "));
        assertThat(studio.twilio().api().numberSettings().values())
                .contains("https://moved.invalid/api/twilio/voice", "https://moved.invalid/api/twilio/status");
        assertThat(studio.carrier(Dialect.SIGNALWIRE).api().numberSettings().values())
                .contains("https://moved.invalid/api/signalwire/voice");
    }
}

package org.openlines.gateway.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.gateway.StandIn;
import org.openlines.gateway.carrier.WebhookRequest;

class CarrierDoctorTest {
    private final StandIn twilio = new StandIn();
    private final Map<String, String> number = new ConcurrentHashMap<>(
            Map.of("sid", "PN1", "voice_url", "https://old.invalid/voice", "voice_application_sid", "AP1"));
    private final Map<String, String> settings = new HashMap<>(Map.of(
            "OPENLINES_PUBLIC_URL", "https://studio.invalid/",
            "TWILIO_ACCOUNT_SID", "AC1",
            "TWILIO_AUTH_TOKEN", "secret-token",
            "TWILIO_PHONE_NUMBER", "+12125550100",
            "TWILIO_API_URL", twilio.url()));

    CarrierDoctorTest() {
        twilio.answers = request -> {
            WebhookRequest.form(request.body())
                    .forEach((name, value) -> number.put(SnakeCaseStrategy.INSTANCE.translate(name), value));
            boolean lists = request.method().equals("GET");
            return new StandIn.Answer(
                    200, Json.text(lists ? Map.of("incoming_phone_numbers", List.of(number)) : number));
        };
    }

    @AfterEach
    void stop() {
        twilio.close();
    }

    @Test
    void aWrongWebhookIsNamedAndLeftAlone() {
        assertThat(examine(false))
                .contains("fail twilio +12125550100: voice_url is https://old.invalid/voice", "--fix");
        assertThat(twilio.requests).allMatch(request -> request.method().equals("GET"));
    }

    @Test
    void fixPointsTheNumberAtTheGatewayAndDetachesWhatWouldOverrideIt() {
        assertThat(examine(true)).doesNotContain("fail").contains("now go to https://studio.invalid/api/twilio/voice");
        assertThat(number)
                .containsEntry("status_callback", "https://studio.invalid/api/twilio/status")
                .containsEntry("voice_application_sid", "");
    }

    @Test
    void wrongCredentialsAreNamedWithoutBeingShown() {
        twilio.answers = request -> new StandIn.Answer(401, "{\"code\":20003,\"message\":\"Authenticate\"}");

        assertThat(examine(true))
                .startsWith("fail")
                .contains("TWILIO_AUTH_TOKEN")
                .doesNotContain("secret-token");
    }

    @Test
    void whatIsMissingOrUnreadableIsNamed() {
        settings.remove("OPENLINES_PUBLIC_URL");
        assertThat(examine(true)).contains("Set OPENLINES_PUBLIC_URL");

        settings.remove("TWILIO_AUTH_TOKEN");
        assertThat(examine(true)).contains("every call is refused. Set TWILIO_AUTH_TOKEN");

        settings.put("TELNYX_PUBLIC_KEY", "not a key");
        assertThat(examine(true)).startsWith("fail TELNYX_PUBLIC_KEY");
    }

    private String examine(boolean fix) {
        return String.join("\n", CarrierDoctor.examine(new Settings(settings), fix));
    }
}

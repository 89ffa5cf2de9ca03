package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openlines.contracts.Json;
import org.openlines.gateway.carrier.CarrierFailure.Kind;
import org.openlines.gateway.config.CarrierConfig.TelnyxSettings;
import org.openlines.service.PathSegments;

/** Telnyx's REST API. A number's webhooks are those of the TeXML application that it belongs to. */
final class TelnyxApi implements CarrierApi {
    private final Carrier carrier;
    private final CarrierHttp rest;
    private final String calls;
    private final Optional<String> application;
    private final List<String> numbers;

    private TelnyxApi(TelnyxSettings settings, Carrier carrier, String account, String key) {
        String host =
                CarrierSettingParser.url("TELNYX_API_URL", settings.apiUrl()).orElse("https://api.telnyx.com");
        this.carrier = carrier;
        this.rest = new CarrierHttp(carrier.name(), host.replaceFirst("/v2$", "") + "/v2", "Bearer " + key);
        this.calls = "/texml/Accounts/" + PathSegments.escape(account) + "/Calls";
        this.application = settings.applicationSid();
        this.numbers = CarrierSettingParser.numbers("TELNYX_PHONE_NUMBER", settings.phoneNumbers());
    }

    static Optional<CarrierApi> from(TelnyxSettings settings, Carrier carrier) {
        return settings.accountSid()
                .flatMap(account -> settings.apiKey().map(key -> new TelnyxApi(settings, carrier, account, key)));
    }

    @Override
    public List<String> numbers() {
        return numbers;
    }

    @Override
    public String dial(String from, String to, boolean detectMachine) {
        ObjectNode call = Json.MAPPER
                .createObjectNode()
                .put("To", to)
                .put("From", from)
                .put("Url", carrier.url("answer"))
                .put("UrlMethod", "POST")
                .put("StatusCallback", carrier.url("status"))
                .put("StatusCallbackMethod", "POST")
                .put("StatusCallbackEvent", "initiated ringing answered completed");
        application.ifPresent(sid -> call.put("ApplicationSid", sid));
        if (detectMachine) {
            call.put("MachineDetection", "DetectMessageEnd");
        }
        JsonNode answer = CarrierHttp.tree(rest.send("POST", calls, CarrierHttp.JSON, call.toString()));
        JsonNode made = answer.has("data") ? answer.path("data") : answer;
        String callSid = made.path("sid").asText(made.path("call_sid").asText());
        if (callSid.isEmpty()) {
            throw new CarrierFailure(Kind.UNCERTAIN, "telnyx took the call but gave no id for it.");
        }
        return callSid;
    }

    @Override
    public void hangUp(String callSid) {
        String path = calls + "/" + PathSegments.escape(callSid).replace("%3A", ":");
        CarrierFailure.unlessGone(() -> rest.send("POST", path, CarrierHttp.FORM, "Status=completed"));
    }

    @Override
    public void text(String from, String to, String body) {
        rest.send("POST", "/messages", CarrierHttp.JSON, Json.text(Map.of("from", from, "to", to, "text", body)));
    }

    @Override
    public void probe() {
        rest.get("/balance");
    }

    @Override
    public Hooks hooks(String number) {
        String sid = application.orElseThrow(() ->
                new CarrierFailure(Kind.REFUSED, "Set TELNYX_APPLICATION_SID to the number's TeXML application."));
        String path = "/texml_applications/" + PathSegments.escape(sid);
        JsonNode found = CarrierHttp.tree(rest.get(path)).path("data");
        return new Hooks() {
            @Override
            public List<String> faults() {
                return new WebhookMismatches(found)
                        .expect("voice_url", carrier.url("voice"))
                        .expectPost("voice_method")
                        .expect("status_callback", carrier.url("status"))
                        .expectPost("status_callback_method")
                        .list();
            }

            @Override
            public void mend() {
                Map<String, String> wanted = Map.of(
                        "friendly_name", found.path("friendly_name").asText("Open Lines"),
                        "voice_url", carrier.url("voice"),
                        "voice_fallback_url", carrier.url("voice"),
                        "voice_method", "post",
                        "status_callback", carrier.url("status"),
                        "status_callback_method", "post");
                rest.send("PATCH", path, CarrierHttp.JSON, Json.text(wanted));
            }
        };
    }
}

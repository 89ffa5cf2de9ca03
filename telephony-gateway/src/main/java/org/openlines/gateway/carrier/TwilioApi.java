package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.twilio.exception.TwilioException;
import com.twilio.http.HttpClient;
import com.twilio.http.HttpMethod;
import com.twilio.http.Request;
import com.twilio.http.Response;
import com.twilio.http.TwilioRestClient;
import com.twilio.rest.api.v2010.account.Call;
import com.twilio.rest.api.v2010.account.CallCreator;
import com.twilio.rest.api.v2010.account.IncomingPhoneNumber;
import com.twilio.rest.api.v2010.account.IncomingPhoneNumberUpdater;
import com.twilio.rest.api.v2010.account.Message;
import com.twilio.type.PhoneNumber;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;
import org.openlines.service.PathSegments;

/** Twilio's REST API through its SDK, and SignalWire's, which is compatible with it. */
final class TwilioApi implements CarrierApi {
    /** @param paths rewrites the path of each request to create or change something */
    record Account(String id, String secret, String base, UnaryOperator<String> paths, List<String> numbers) {}

    private static final int RING_SECONDS = 45;

    private final Carrier carrier;
    private final Account account;
    private final CarrierHttp rest;
    private @Nullable TwilioRestClient client;

    TwilioApi(Carrier carrier, Account account) {
        this.carrier = carrier;
        this.account = account;
        byte[] credentials = (account.id() + ":" + account.secret()).getBytes(StandardCharsets.UTF_8);
        rest = new CarrierHttp(
                carrier.name(), account.base(), "Basic " + Base64.getEncoder().encodeToString(credentials));
    }

    @Override
    public List<String> numbers() {
        return account.numbers();
    }

    @Override
    public String dial(String from, String to, boolean detectMachine) {
        CallCreator call = Call.creator(new PhoneNumber(to), new PhoneNumber(from), URI.create(carrier.url("answer")))
                .setStatusCallback(carrier.url("status"))
                .setStatusCallbackEvent(List.of("initiated", "ringing", "answered", "completed"))
                .setTimeout(RING_SECONDS);
        if (detectMachine) {
            call.setMachineDetection("DetectMessageEnd");
        }
        return through(sdk -> call.create(sdk).getSid());
    }

    @Override
    public void hangUp(String callSid) {
        CarrierFailure.unlessGone(() -> through(sdk ->
                Call.updater(callSid).setStatus(Call.UpdateStatus.COMPLETED).update(sdk)));
    }

    @Override
    public void text(String from, String to, String body) {
        through(sdk -> Message.creator(new PhoneNumber(to), new PhoneNumber(from), body)
                .create(sdk));
    }

    @Override
    public void probe() {
        rest.get(numbersPath()
                + (numbers().isEmpty() ? "?PageSize=1" : byNumber(numbers().get(0))));
    }

    @Override
    public Hooks hooks(String number) {
        JsonNode found = CarrierHttp.tree(rest.get(numbersPath() + byNumber(number)))
                .path("incoming_phone_numbers")
                .path(0);
        if (found.isMissingNode()) {
            throw new CarrierFailure(CarrierFailure.Kind.GONE, "The account has no such number.");
        }
        return new NumberHooks(found);
    }

    private String numbersPath() {
        return "/2010-04-01/Accounts/" + PathSegments.escape(account.id()) + "/IncomingPhoneNumbers.json";
    }

    private static String byNumber(String number) {
        return "?PhoneNumber=" + PathSegments.escape(number);
    }

    private <T> T through(Function<TwilioRestClient, T> request) {
        try {
            return request.apply(client());
        } catch (TwilioException e) {
            throw new CarrierFailure(CarrierFailure.Kind.UNCERTAIN, carrier.name() + "'s answer could not be read.");
        }
    }

    /** Made when first needed, since its classes are slow to load. */
    private synchronized TwilioRestClient client() {
        if (client == null) {
            client = new TwilioRestClient.Builder(account.id(), account.secret())
                    .httpClient(new OneAttempt())
                    .build();
        }
        return client;
    }

    /** The SDK's own client has no base address, and repeats a POST after any 5xx, which can dial twice. */
    private final class OneAttempt extends HttpClient {
        @Override
        public Response reliableRequest(Request request) {
            return makeRequest(request);
        }

        @Override
        public Response makeRequest(Request request) {
            String path = account.paths().apply(request.constructURL().getFile());
            String answer = rest.send(request.getMethod().name(), path, CarrierHttp.FORM, request.encodeFormBody());
            return new Response(answer, 200, new Header[0]);
        }
    }

    private final class NumberHooks implements Hooks {
        private final JsonNode number;

        NumberHooks(JsonNode number) {
            this.number = number;
        }

        @Override
        public List<String> faults() {
            WebhookMismatches faults = new WebhookMismatches(number)
                    .expect("voice_url", carrier.url("voice"))
                    .expectPost("voice_method")
                    .expect("voice_fallback_url", fallbackUrl())
                    .expect("status_callback", carrier.url("status"))
                    .expect("sms_url", carrier.url("sms"));
            // Either of these makes the carrier ignore the voice webhook.
            return faults.expect("voice_application_sid", "")
                    .expect("trunk_sid", "")
                    .list();
        }

        @Override
        public void mend() {
            IncomingPhoneNumberUpdater update = IncomingPhoneNumber.updater(
                            number.path("sid").asText())
                    .setVoiceUrl(carrier.url("voice"))
                    .setVoiceMethod(HttpMethod.POST)
                    .setVoiceFallbackUrl(fallbackUrl())
                    .setVoiceFallbackMethod(HttpMethod.POST)
                    .setStatusCallback(carrier.url("status"))
                    .setStatusCallbackMethod(HttpMethod.POST)
                    .setSmsUrl(carrier.url("sms"))
                    .setSmsMethod(HttpMethod.POST);
            if (!number.path("voice_application_sid").asText("").isEmpty()) {
                update.setVoiceApplicationSid("");
            }
            if (!number.path("trunk_sid").asText("").isEmpty()) {
                update.setTrunkSid("");
            }
            through(update::update);
        }

        /** A fallback URL that is hosted elsewhere is kept, since it answers while the gateway is down. */
        private String fallbackUrl() {
            String current = number.path("voice_fallback_url").asText("");
            boolean own = current.isEmpty() || current.endsWith("/api/" + carrier.name() + "/voice");
            return own ? carrier.url("voice") : current;
        }
    }
}

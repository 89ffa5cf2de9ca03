package org.openlines.simulator.carrier;

import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;

/** A carrier's REST API: calls, texts and the number's webhooks, with failures on demand. */
public final class RestApi {
    private static final Set<String> OPT_OUT =
            Set.of("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT");
    private static final Set<String> OPT_IN = Set.of("START", "UNSTOP", "YES");
    private static final String NUMBER_SID = "PN" + "0".repeat(31) + "1";
    private static final int MAX_TWIML_CHARACTERS = 4000;
    private static final int MAX_TEXT_CHARACTERS = 1600;

    /** @param resource the path below the account, without {@code .json}, such as {@code Calls} */
    public record Request(String method, String resource, Map<String, String> fields) {
        public boolean creates() {
            return method.equals("POST") && (resource.equals("Calls") || resource.equals("Messages"));
        }
    }

    public record Text(String from, String to, String body) {}

    private record Answer(int status, JsonNode body) {}

    private record Fault(int status, boolean carriedOut) {}

    private final Carrier carrier;
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final List<Text> texts = new CopyOnWriteArrayList<>();
    private final Set<String> optedOut = ConcurrentHashMap.newKeySet();
    private final Map<String, String> numberSettings = new ConcurrentHashMap<>();
    private final Queue<Fault> faults = new ConcurrentLinkedQueue<>();
    private volatile int outage;
    private volatile @Nullable HttpServer server;

    RestApi(Carrier carrier) {
        this.carrier = carrier;
    }

    /** Starts serving on loopback, and returns the value for the carrier's {@code _API_URL}; 0 takes a free port. */
    public URI listen(int port) {
        HttpServer started = Loop.serve(port, this::handle);
        server = started;
        return URI.create("http://127.0.0.1:" + started.actualPort());
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    /** The texts that the studio has sent. */
    public List<Text> texts() {
        return List.copyOf(texts);
    }

    /** What has been set on the number, such as {@code VoiceUrl}. */
    public Map<String, String> numberSettings() {
        return Map.copyOf(numberSettings);
    }

    /** The next call or text is refused with this status, and not made. */
    public void refuseNextCreate(int status) {
        faults.add(new Fault(status, false));
    }

    /** The next call or text is made, but answered with this status; with 0 the connection just closes. */
    public void loseNextCreateAnswer(int status) {
        faults.add(new Fault(status, true));
    }

    /** Answers everything with this status; 0 ends the outage. */
    public void outage(int status) {
        outage = status;
    }

    /** Texts to this number are refused, though the studio was never told. */
    public void optOut(String number) {
        optedOut.add(number);
    }

    void textFrom(String from, String body) {
        String word = body.strip().toUpperCase(Locale.ROOT);
        if (OPT_OUT.contains(word)) {
            optedOut.add(from);
        } else if (OPT_IN.contains(word)) {
            optedOut.remove(from);
        }
    }

    void reset() {
        requests.clear();
        texts.clear();
        optedOut.clear();
        faults.clear();
        outage = 0;
    }

    void close() {
        HttpServer running = server;
        if (running != null) {
            Loop.await(running::close);
        }
    }

    private void handle(HttpServerRequest http, Buffer body) {
        Request request = new Request(http.method().name(), resource(http.path()), fields(http, body));
        requests.add(request);
        Fault fault = request.creates() ? faults.poll() : null;
        Answer answer;
        if (!authorization().equals(http.getHeader("Authorization"))) {
            answer = error(401, 20003, "Authenticate");
        } else if (outage != 0) {
            answer = error(outage, 20000 + outage, "The service is unavailable");
        } else if (fault != null) {
            if (fault.carriedOut()) {
                route(request);
            }
            answer = error(fault.status(), 20000 + fault.status(), "The request failed");
        } else {
            answer = route(request);
        }
        if (answer.status() == 0) {
            http.connection().close();
        } else {
            http.response()
                    .setStatusCode(answer.status())
                    .putHeader("Content-Type", "application/json")
                    .end(answer.body().toString());
        }
    }

    private Answer route(Request request) {
        String[] path = request.resource().split("/", -1);
        Map<String, String> fields = request.fields();
        String number = carrier.account().number();
        return switch (request.method() + " " + path[0] + (path.length > 1 ? "/id" : "")) {
            case "GET " -> new Answer(200, object("sid", carrier.account().sid(), "status", "active", "type", "Full"));
            case "GET Balance" -> new Answer(200, object("data", object("balance", "10.00", "currency", "USD")));
            case "GET Calls" ->
                new Answer(
                        200,
                        object(
                                "calls",
                                carrier.calls().stream().map(RestApi::describe).toList()));
            case "POST Calls" -> create(fields);
            case "GET Calls/id" ->
                carrier.find(path[1])
                        .map(call -> new Answer(200, describe(call)))
                        .orElseGet(this::notFound);
            case "POST Calls/id" ->
                carrier.find(path[1])
                        .map(call -> update(call, path.length > 2 ? Map.of("Status", "completed") : fields))
                        .orElseGet(this::notFound);
            case "POST Messages" -> text(fields);
            case "GET OutgoingCallerIds" -> new Answer(200, object("outgoing_caller_ids", List.of()));
            case "GET IncomingPhoneNumbers" ->
                new Answer(
                        200,
                        object(
                                "incoming_phone_numbers",
                                fields.getOrDefault("PhoneNumber", number).equals(number)
                                        ? List.of(describeNumber())
                                        : List.of()));
            case "POST IncomingPhoneNumbers/id" -> {
                numberSettings.putAll(fields);
                yield new Answer(200, describeNumber());
            }
            default -> notFound();
        };
    }

    private Answer create(Map<String, String> fields) {
        if (!fields.getOrDefault("To", "").matches("\\+\\d{7,15}|sips?:.+|client:.+")) {
            return error(400, 21211, "Invalid 'To' number");
        }
        if (!carrier.account().number().equals(fields.get("From"))) {
            return error(400, 21210, "The 'From' number is not owned or verified");
        }
        if (!fields.containsKey("Url") && !takesInline(fields)) {
            return error(400, 21205, "A Url, or TwiML of at most 4000 characters, is required");
        }
        if (dialect() == Dialect.TELNYX && !fields.containsKey("ApplicationSid")) {
            return error(422, 10004, "ApplicationSid is required");
        }
        return new Answer(dialect() == Dialect.TELNYX ? 200 : 201, describe(Outbound.place(carrier, fields)));
    }

    private Answer update(Call call, Map<String, String> fields) {
        if (call.ended()) {
            return dialect() == Dialect.TELNYX
                    ? error(422, 90018, "Call has already ended")
                    : error(400, 21220, "Call is not in progress");
        }
        String status = fields.getOrDefault("Status", "");
        String url = fields.get("Url");
        if (status.equals("completed") || status.equals("canceled")) {
            if (status.equals("completed") || !call.answered()) {
                call.end(call.answered() ? "completed" : "canceled", Leaving.NORMALLY);
            }
        } else if (url != null) {
            call.script().stop(Leaving.NORMALLY);
            call.script().fetch(URI.create(url), Map.of());
        } else if (takesInline(fields)) {
            call.redirect(fields.getOrDefault("Twiml", ""));
        } else {
            return error(400, 21205, "Nothing to update");
        }
        return new Answer(200, describe(call));
    }

    private boolean takesInline(Map<String, String> fields) {
        String twiml = fields.get("Twiml");
        return dialect() != Dialect.SIGNALWIRE && twiml != null && twiml.length() <= MAX_TWIML_CHARACTERS;
    }

    private Answer text(Map<String, String> fields) {
        Text text = new Text(
                fields.getOrDefault("From", ""), fields.getOrDefault("To", ""), fields.getOrDefault("Body", ""));
        if (!text.to().matches("\\+\\d{7,15}")) {
            return error(400, 21211, "Invalid 'To' number");
        }
        if (text.body().isEmpty() || text.body().length() > MAX_TEXT_CHARACTERS) {
            return error(400, 21617, "The body must hold 1 to 1600 characters");
        }
        if (optedOut.contains(text.to())) {
            return error(400, dialect() == Dialect.TELNYX ? 40300 : 21610, "Recipient has opted out");
        }
        texts.add(text);
        String id = dialect().newId("SM");
        return dialect() == Dialect.TELNYX
                ? new Answer(200, object("data", object("id", id)))
                : new Answer(201, object("sid", id, "status", "queued", "num_segments", "1"));
    }

    private static ObjectNode describe(Call call) {
        return object(
                "sid",
                call.sid(),
                "from",
                call.from(),
                "to",
                call.to(),
                "status",
                call.status(),
                "direction",
                call.direction());
    }

    private ObjectNode describeNumber() {
        ObjectNode number =
                object("sid", NUMBER_SID, "phone_number", carrier.account().number());
        numberSettings.forEach((name, value) ->
                number.put(name.replaceAll("(?<=.)([A-Z])", "_$1").toLowerCase(Locale.ROOT), value));
        return number;
    }

    /** Gives every dialect's paths Twilio's names; one that is not this account's comes back whole, and is not found. */
    private String resource(String rawPath) {
        String path = URI.create(rawPath).getPath().replaceAll("\\.json$", "");
        String account = switch (dialect()) {
                    case TWILIO -> "/2010-04-01/Accounts/";
                    case SIGNALWIRE -> "/api/laml/2010-04-01/Accounts/";
                    case TELNYX -> "/v2/texml/Accounts/";
                }
                + carrier.account().sid();
        if (path.startsWith(account)) {
            return path.substring(account.length()).replaceAll("^/", "");
        }
        return dialect() != Dialect.TELNYX
                ? "?" + path
                : ("?" + path)
                        .replace("?/v2/messages", "Messages")
                        .replace("?/v2/balance", "Balance")
                        .replace("?/v2/calls/", "Calls/");
    }

    private static Map<String, String> fields(HttpServerRequest http, Buffer body) {
        Map<String, String> fields = Forms.decode(Objects.requireNonNullElse(http.query(), ""));
        if (String.valueOf(http.getHeader("Content-Type")).contains("json")) {
            Trees.parse(body.toString())
                    .properties()
                    .forEach(
                            field -> fields.put(field.getKey(), field.getValue().asText()));
        } else {
            fields.putAll(Forms.decode(body.toString()));
        }
        Map.of("to", "To", "from", "From", "text", "Body", "Texml", "Twiml").forEach((telnyx, twilio) -> {
            if (fields.containsKey(telnyx)) {
                fields.put(twilio, fields.remove(telnyx));
            }
        });
        return fields;
    }

    private String authorization() {
        Account account = carrier.account();
        return dialect() == Dialect.TELNYX
                ? "Bearer " + account.apiKey()
                : "Basic "
                        + Base64.getEncoder()
                                .encodeToString(
                                        (account.sid() + ":" + account.apiKey()).getBytes(StandardCharsets.UTF_8));
    }

    private Answer notFound() {
        return error(404, 20404, "The requested resource was not found");
    }

    private Answer error(int status, int code, String message) {
        return new Answer(
                status,
                dialect() == Dialect.TWILIO
                        ? object("code", code, "message", message, "status", status)
                        : object("errors", List.of(object("code", Integer.toString(code), "message", message))));
    }

    private Dialect dialect() {
        return carrier.account().dialect();
    }
}

package org.openlines.system.limits;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.WebSocketConnectOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Limit;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** The limits that a request can meet. Those that are costly to reach from here are tried in their modules. */
class LimitsTest extends SystemTest {
    private static final String ADDRESS = "http://127.0.0.1/";

    @Test
    void everyFieldIsTakenAtItsEdgeAndRefusedBeyond() {
        sideBySide(this::lines, this::people, this::personas, this::agents, this::audio, this::speech, this::carriers);
    }

    /** Two thousand writes take too long for every run. */
    @Test
    @EnabledIfEnvironmentVariable(named = "OPENLINES_TEST_FILL", matches = "1")
    void everyListFillsUpAndRefusesOneMore() {
        sideBySide(
                () -> fill(
                        "Invitations and tokens together",
                        "/api/tokens",
                        "/api/tokens",
                        "tokens",
                        "id",
                        api.get("/api/invitations").path("invitations").size(),
                        n -> Map.of("name", "Token " + n, "role", "viewer")),
                () -> fill(
                        "Call-in invitations",
                        "/api/call-in/invitations",
                        "/api/call-in",
                        "invitations",
                        "id",
                        0,
                        n -> Map.of("name", "Guest")),
                () -> fill(
                        "Phone hosts",
                        "/api/phone-hosts",
                        "/api/phone-hosts",
                        "hosts",
                        "id",
                        0,
                        n -> Map.of("name", "Host", "phone", studio.newNumber(), "pin", "1234")),
                () -> fill(
                        "Personas",
                        "/api/personas",
                        "/api/callers",
                        "callers",
                        "key",
                        0,
                        n -> Map.of("name", "Extra " + n, "gender", "male")),
                () -> fill(
                        "Agents",
                        "/api/agents",
                        "/api/agents",
                        "agents",
                        "id",
                        0,
                        n -> Map.of("name", "Extra " + n, "system_prompt", "Help.")),
                this::chat);
    }

    @Test
    void aRequestHasALargestBodyLineAndHeadAndADeepestNesting() {
        int body = Limit.most("Request body, but for music and effects");
        int line = Limit.most("Request line");
        int head = Limit.most("Request headers");
        String token = "Authorization: Bearer " + studio.setting("OPENLINES_API_TOKEN") + "\r\n";
        for (int over : List.of(0, 1)) {
            String json = "{}" + " ".repeat(body - 2 + over);
            for (String framed : List.of(
                    "Content-Length: " + json.length() + "\r\n\r\n" + json,
                    "Transfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(json.length()) + "\r\n" + json
                            + "\r\n0\r\n\r\n")) {
                String rest = " HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n";
                assertThat(status(api, "POST /api/lines" + rest + token + framed))
                        .isEqualTo(over == 0 ? 200 : 413);
                assertThat(status(studio.gateway(), "POST /api/twilio/voice" + rest + framed))
                        .as("unsigned")
                        .isEqualTo(over == 0 ? 403 : 413);
            }
            for (Api door : List.of(api, studio.gateway())) {
                String query = "a".repeat(line + over - "GET /q/health/live? HTTP/1.1".length());
                assertThat(status(door, "GET /q/health/live?" + query + " HTTP/1.1\r\nHost: a\r\n\r\n"))
                        .isEqualTo(over == 0 ? 200 : 414);
                String value = "a".repeat(head + over - "Host: aX: ".length());
                assertThat(status(door, "GET /q/health/live HTTP/1.1\r\nHost: a\r\nX: " + value + "\r\n\r\n"))
                        .isEqualTo(over == 0 ? 200 : 431);
            }
            int inner = Limit.most("JSON nesting") - 1 + over;
            byte[] nested =
                    ("{\"unknown\":" + "[".repeat(inner) + "]".repeat(inner) + "}").getBytes(StandardCharsets.UTF_8);
            assertThat(api.sendBytes("POST", "/api/lines", "application/json", nested)
                            .status())
                    .isEqualTo(over == 0 ? 200 : 400);
        }
    }

    @Test
    void theConsolesSocketsAreLimitedInNumberAndInWhatTheyTake() {
        int most = Limit.most("Message to a console socket");
        assertThat(closeCodeAfter(most)).as("read, and found to be no frame").isEqualTo(1003);
        assertThat(closeCodeAfter(most + 1)).as("not read").isEqualTo(1000);

        // The harness has the first.
        for (int open = 1; open < Limit.most("Event sockets"); open++) {
            studio.closeLater(Events.open(api));
        }
        assertThat(api.upgradeStatus("/api/events")).isEqualTo(429);
    }

    @Test
    void aDownloadThatHasEndedKeepsNoPlace() {
        for (int i = 0; i <= Limit.most("Recordings being played or fetched"); i++) {
            assertThat(api.send("GET", "/api/voicemail/none/audio").status()).isEqualTo(404);
        }
    }

    private void lines() {
        route("POST", "/api/lines")
                .spoiledBy("time_zone", "nowhere")
                .number("max_queue_size", "max_queue_size")
                .number("max_concurrency", "max_concurrency")
                .number("max_screening", "max_screening")
                .number("max_wait_seconds", "max_wait_seconds")
                .number("daily_call_cap", "daily_call_cap");
        route("POST", "/api/calls/none/move").until("Not Found").number("position", "position");
        route("POST", "/api/phone-hosts").spoiledBy("name", "").range("PIN", "pin", "1"::repeat);
        route("POST", "/api/call-in/invitations")
                .spoiledBy("name", "")
                .number("hours of a call-in invitation", "hours");
        route("POST", "/api/tokens")
                .spoiledBy("role", NullNode.instance)
                .text("Name of an invitation or token", "name");
        route("POST", "/api/studio-chat").text("Chat message", "text");

        restoreLater("/api/lines/schedule");
        route("PUT", "/api/lines/schedule")
                .list("Slots of the schedule", "slots", n -> slot(1))
                .sized("days of a slot", "slots", days -> List.of(slot(days)));
        route("PUT", "/api/privacy/regions")
                .until("in the table twice")
                .list("Regions", "regions", n -> region("US", 30));
        restoreLater("/api/privacy", "/api/privacy/regions");
        route("PUT", "/api/privacy/regions")
                .range("retention_days", "regions", days -> List.of(region("US", 365), region("FR", days)));
    }

    private void people() {
        String number = studio.newNumber();
        route("POST", "/api/people")
                .with("phone", number)
                .text("Name of a person, place or show", "name", "place")
                .text("Notes", "notes")
                .sized(
                        "Phone number as typed",
                        "phone",
                        length -> "+1" + "-".repeat(length - number.length()) + number.substring(2));
        route("PATCH", "/api/calls/none")
                .until("Not Found")
                .text("Name of a person, place or show", "name", "place")
                .text("Topic, reason, search for people", "topic")
                .text("Notes", "notes");
        route("PATCH", "/api/shows/none").until("no such show").text("Name of a person, place or show", "name");
        route("GET", "/api/people")
                .text("Topic, reason, search for people", "q")
                .number("limit of a list", "limit")
                .number("offset of a list", "offset");
    }

    private void personas() {
        route(
                        "PATCH",
                        create(
                                "/api/personas",
                                "key",
                                Map.of("name", "Edge", "gender", "female", "age_from", 13, "age_to", 110)))
                .text("Name, owner, menu label", "name")
                .text("Voice, model, address", "voice", "model")
                .text("Theme, opening, idle prompt", "opening")
                .text("Typed line, background, story", "background", "story")
                .number("Age", "age_from")
                .sized("Own pronunciations", "pronunciations", "a=b\n"::repeat)
                .starting("Line of own pronunciations", "pronunciations", "a=");
        for (String path : List.of("/api/chat", "/api/tts")) {
            route("POST", path).until("No AI caller is on air").text("Typed line, background, story", "text");
        }
        studio.undoLater(() -> api.post("/api/session/theme", "theme", ""));
        route("POST", "/api/session/theme").text("Theme, opening, idle prompt", "theme");
        restoreLater("/api/costs/prices");
        route("PUT", "/api/costs/prices")
                .list(
                        "Providers' prices",
                        "prices",
                        n -> Map.of("provider", "p" + n, "unit", "seconds", "dollars", 1, "per", 1));
        Route provider = route("PUT", "/api/providers/llm/custom");
        provider.spoiledBy("url", "none").text("An address, a provider's model or key", "model", "key");
        provider.spoiledBy("key", "a b").starting("An address, a provider's model or key", "url", ADDRESS);
    }

    private void agents() {
        String agent = create("/api/agents", "id", Map.of("name", "Edge", "system_prompt", "Help."));
        route("POST", "/api/outbound")
                .with("agent_id", agent.substring(agent.lastIndexOf('/') + 1))
                .with("task", "Ask.")
                .spoiledBy("to", "")
                .text("Task, instruction, answer", "task")
                .text("context", "context")
                .text("First message, voicemail message", "voicemail_message");
        route("POST", "/api/agent-calls/none/steer")
                .until("not with an agent")
                .text("Task, instruction, answer", "instruction");
        route("POST", "/api/questions/none/answer")
                .until("no such question")
                .text("Task, instruction, answer", "answer");
        route("GET", "/api/agent-calls").number("limit of a list", "limit");
        route("PATCH", agent)
                .text("Name, owner, menu label", "name", "owner")
                .sized("Name, owner, menu label", "menu", length -> List.of(Map.of("label", "a".repeat(length))))
                .text("Voice, model, address", "voice", "model")
                .starting("Voice, model, address", "address", "sip:")
                .starting("An address, a provider's model or key", "backend_url", ADDRESS)
                .text("Theme, opening, idle prompt", "idle_prompt")
                .text("First message, voicemail message", "first_message", "voicemail_message")
                .text("system_prompt", "system_prompt")
                .list("Contacts, phrases", "contacts", n -> Map.of("name", "Desk " + n, "phone", "+12125550123"))
                .list("Contacts, phrases", "end_phrases", n -> "bye " + n)
                .sized("Phrase", "end_phrases", length -> List.of("a".repeat(length)))
                .list("Menu entries", "menu", n -> Map.of("label", "Choice " + n))
                .number("idle_seconds", "idle_seconds")
                .number("max_call_seconds", "max_call_seconds");
    }

    private void audio() {
        route("POST", "/api/mixer")
                .spoiledBy("music_duck_db", -1)
                .number("caller_duck_db, music_duck_db", "caller_duck_db");
        route("POST", "/api/mixer")
                .spoiledBy("caller_duck_db", -1)
                .number("caller_duck_db, music_duck_db", "music_duck_db");
        JsonNode music = Trees.list(api.get("/api/mixer").path("legs")).stream()
                .filter(leg -> leg.path("leg").asText().equals("music"))
                .findFirst()
                .orElseThrow();
        studio.undoLater(() -> api.post("/api/mixer/legs/music", "fader_db", music.path("fader_db")));
        route("POST", "/api/mixer/legs/music").number("fader_db", "fader_db");
        route("POST", "/api/device").spoiledBy("mic", "\0").number("Device channels", "channels");
        route("POST", "/api/device").spoiledBy("channels", 0).text("Name of a device", "device", "mic", "headphones");
        route("POST", "/api/delay")
                .spoiledBy("words", List.of("..."))
                .number("Delay seconds", "seconds")
                .number("dump_seconds", "dump_seconds");
        route("POST", "/api/delay")
                .spoiledBy("seconds", -1)
                .list("Bleep list", "words", n -> "word" + n)
                .sized("Entry of the bleep list", "words", length -> List.of("a".repeat(length)));
        route("POST", "/api/stream").spoiledBy("url", "none").number("Stream bitrate", "bitrate");
        route("POST", "/api/stream")
                .spoiledBy("bitrate", 0)
                .text("Stream name, user, password, title", "name", "user", "password")
                .starting("An address, a provider's model or key", "url", ADDRESS);
        studio.undoLater(() -> api.post("/api/stream/now-playing", "text", ""));
        route("POST", "/api/stream/now-playing").text("Stream name, user, password, title", "text");
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void theNameOfAnUploadHasALongestLength() {
        String longest = "/api/media/effects/" + "a".repeat(Limit.most("Name of music or an effect"));
        assertThat(api.sendBytes("PUT", longest, "audio/wav", new byte[9]).text())
                .contains("is not audio");
        assertThat(api.sendBytes("PUT", longest + "a", "audio/wav", new byte[9]).text())
                .contains("cannot be a file's name");
    }

    private void speech() {
        route("PATCH", "/api/shows/none/transcript/none").until("no such turn").text("A corrected turn", "text");
        route("POST", "/api/shows/none/transcript/rename")
                .with("leg", "none")
                .until("spoke on that leg")
                .text("Name of a person, place or show", "name");
        route("POST", "/api/shows/none/transcript/replace")
                .with("find", "a")
                .with("replace", "b")
                .text("q, find, replace", "find", "replace");
        route("GET", "/api/search").with("q", "a").text("q, find, replace", "q").number("offset of a search", "offset");
        route("GET", "/api/transcript").number("last", "last");
        route("PATCH", "/api/transcription")
                .spoiledBy("language", "none")
                .list("Names to expect", "names", n -> "Name " + n)
                .sized("A name to expect", "names", length -> List.of("a".repeat(length)));
        route("POST", "/api/voices/preview")
                .with("id", "none:none")
                .until("no such provider")
                .text("Preview text", "text");
        route("POST", "/api/pronunciations").spoiledBy("spoken", "").text("word", "word");
        route("POST", "/api/pronunciations").spoiledBy("word", "").text("spoken", "spoken");
    }

    private void carriers() {
        restoreLater("/api/carriers", "/api/carriers/prices");
        route("PUT", "/api/carriers/prices")
                .list("Carriers' prices", "prices", n -> Map.of("carrier", "twilio", "prefix", "+" + n))
                .range(
                        "A carrier's price",
                        "prices",
                        price -> List.of(Map.of("carrier", "twilio", "prefix", "+", "call", price)));

        String sid = "a".repeat(Limit.most("CallSid"));
        assertThat(studio.twilio().post("status", Map.of("CallSid", sid)).status())
                .isEqualTo(200);
        assertThat(studio.twilio().post("status", Map.of("CallSid", sid + "a")).status())
                .isEqualTo(400);
        String from = "sip:" + "a".repeat(Limit.most("From") - "sip:".length());
        String call = studio.call(Dialect.TWILIO, from + "b").sid();
        assertThat(api.get("/api/calls/" + call).path("phone").asText()).isEqualTo(from);
    }

    private void chat() {
        int most = Limit.most("Chat messages kept");
        IntStream.rangeClosed(0, most)
                .forEach(n -> api.send("POST", "/api/studio-chat", "text", "Note " + n)
                        .ok());

        assertThat(api.get("/api/studio-chat").findValuesAsText("text"))
                .hasSize(most)
                .startsWith("Note 1");
    }

    /** @param elsewhere how many of another kind count towards the same limit */
    private void fill(
            String row, String path, String listing, String array, String id, int elsewhere, IntFunction<Object> item) {
        List<String> made = new ArrayList<>();
        try {
            for (int n = elsewhere + api.get(listing).path(array).size(); n < Limit.most(row); n++) {
                made.add(api.post(path, item.apply(n)).path(id).asText());
            }
            Api.Response refusal = api.send("POST", path, item.apply(-1));
            assertThat(refusal.status()).as(row).isEqualTo(409);
            assertThat(refusal.text()).contains(Integer.toString(Limit.most(row)));
        } finally {
            made.forEach(each -> api.send("DELETE", path + "/" + each).ok());
        }
    }

    /** Returns its path. */
    private String create(String path, String id, Map<String, Object> fields) {
        String made = path + "/" + api.post(path, fields).path(id).asText();
        studio.undoLater(() -> api.send("DELETE", made).ok());
        return made;
    }

    private void restoreLater(String path) {
        restoreLater(path, path);
    }

    private void restoreLater(String shownAt, String setAt) {
        JsonNode before = api.get(shownAt);
        studio.undoLater(() -> api.put(setAt, before));
    }

    private Route route(String method, String path) {
        return Route.of(api, method, path);
    }

    private int closeCodeAfter(int bytes) {
        CompletableFuture<Short> code = new CompletableFuture<>();
        var options = new WebSocketConnectOptions()
                .setHost(api.url().getHost())
                .setPort(api.url().getPort())
                .setURI("/api/host/audio")
                .setAllowOriginHeader(false);
        api.headers().forEach(options::putHeader);
        Loop.await(() -> Loop.SOCKETS
                .connect(options)
                .compose(socket -> socket.closeHandler(closed -> code.complete(socket.closeStatusCode()))
                        .writeBinaryMessage(Buffer.buffer(new byte[bytes]))));
        Wait.until("the socket to be closed", code::isDone);
        return code.join();
    }

    /** Written by hand, since a client would add headers of its own. */
    private static int status(Api door, String request) {
        try (Socket socket = new Socket(door.url().getHost(), door.url().getPort())) {
            socket.setSoTimeout((int) Wait.USUAL.toMillis());
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return Integer.parseInt(
                    new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII).substring(9));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Object> slot(int days) {
        return Map.of("days", Collections.nCopies(days, "monday"), "from", "19:00", "to", "21:00", "mode", "show");
    }

    private static Map<String, Object> region(String code, int days) {
        return Map.of("region", code, "consent_needed", false, "retention_days", days);
    }

    private static void sideBySide(Runnable... parts) {
        SideBySide.run(IntStream.range(0, parts.length).boxed().toList(), part -> parts[part].run());
    }
}

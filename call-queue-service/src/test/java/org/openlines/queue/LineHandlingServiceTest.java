package org.openlines.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

/** The host's handling of the lines. The test plays the gateway. */
@QuarkusTest
@WithTestResource(ServiceAlone.class)
class LineHandlingServiceTest {
    private static final AtomicInteger NUMBERS = new AtomicInteger(1_000);

    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    private final List<Runnable> undo = new ArrayList<>();

    @BeforeEach
    void openTheLines() {
        JsonNode before = routes.get("/api/lines").json();
        undo.add(() -> post(
                "/api/lines",
                Map.of(
                        "mode",
                        before.path("mode"),
                        "screener",
                        before.path("screener"),
                        "block_all",
                        before.path("block_all"))));
        post("/api/lines", Map.of("mode", "show", "screener", false, "block_all", false));
        endEveryCall();
    }

    @AfterEach
    void leaveThemAsFound() {
        endEveryCall();
        undo.forEach(Runnable::run);
    }

    @Test
    void holdsOrderNextAndLock() {
        String plain = call();
        String screened = call();
        String priority = call();

        act(screened, "hold", Map.of("hold", "screened"));
        act(priority, "hold", Map.of("hold", "priority"));
        assertThat(queue()).containsExactly(priority, screened, plain);
        act(plain, "move", Map.of("position", 2));
        assertThat(queue()).containsExactly(priority, plain, screened);

        assertThat(next()).isEqualTo(priority);
        act(priority, "lock", Map.of());
        assertThat(next()).isEqualTo(plain);
        assertThat(next()).isEqualTo(screened);

        assertThat(awaitEnded(plain).endReason()).isEqualTo("hung_up_by_host");
        awaitAnnouncement(screened, "on the air");
        assertThat(act(priority, "hold", Map.of()).has("channel")).isFalse();
        assertThat(queue()).containsExactly(priority);
    }

    @Test
    void aCallerIsKnownInTheNextShowAndAWithheldOneNever() {
        String number = newNumber();
        for (String first : List.of(callFrom(number), callFrom("Anonymous"))) {
            routes.send("PATCH", "/api/calls/" + first, Map.of("name", "=1+1", "topic", "Bees, \"wild\" ones"))
                    .json();
            kafka.send(new CallEvent.CallEnded(first, "completed"));
            awaitEnded(first);
        }
        String show = "/api/shows/"
                + post("/api/session/reset", Map.of()).path("ended").asText();

        assertThat(routes.get(show + "/calls.csv").body())
                .contains("'" + number + ",'=1+1,,\"Bees, \"\"wild\"\" ones\"");
        assertThat(routes.get(show).json().has("ended_at")).isTrue();

        String again = callFrom(number);
        JsonNode card = await().until(
                        () -> line(again).path("card"),
                        known -> known.path("earlier_calls").asInt() == 1);
        assertThat(card.path("name").asText()).isEqualTo("=1+1");
        assertThat(routes.get("/api/people/" + card.path("person_id").asText())
                        .json()
                        .at("/calls/0/topic")
                        .asText())
                .startsWith("Bees");

        String withheld = callFrom("Anonymous");
        assertThat(line(withheld).at("/card/named").asBoolean()).isFalse();
        assertThat(routes.send("POST", "/api/calls/" + withheld + "/block", null)
                        .status())
                .isEqualTo(409);
    }

    @Test
    void blockingTurnsNewCallersAwayAndSparesThoseWhoHold() {
        String number = newNumber();
        String holding = call();
        String pest = callFrom(number);

        act(pest, "block", Map.of());

        await().untilAsserted(
                        () -> assertThat(routes.get("/api/blocklist").json().findValuesAsText("phone"))
                                .contains(number));
        awaitEnded(pest);
        assertThat(arrive(newSid(), number).refusal()).contains("can't take your call");
        post("/api/lines/block-all", Map.of());
        assertThat(arrive(newSid(), newNumber()).refusal()).contains("lines are busy");
        assertThat(queue()).containsExactly(holding);
    }

    @Test
    void theScheduleDecidesWhoAnswersAndABadOneIsRefusedByField() {
        JsonNode before = routes.get("/api/lines/schedule").json();
        undo.add(0, () -> routes.send("PUT", "/api/lines/schedule", before).json());

        Routes.Answer refusal = closeEveryDayFrom("7pm");
        assertThat(Json.read(refusal.body(), JsonNode.class).path("errors").has("slots[0].from"))
                .isTrue();

        closeEveryDayFrom("00:00").json();
        assertThat(line(call()).path("state").asText()).isEqualTo("voicemail");
    }

    @Test
    void closingTheQueueThanksThoseWhoWaitAndLeavesTheAirAlone() {
        String aired = call();
        post("/api/queue/take/" + aired, Map.of());
        String waiting = call();

        assertThat(post("/api/queue/close", Map.of()).path("offered_voicemail").asInt())
                .isEqualTo(1);

        awaitAnnouncement(waiting, "Thank you for holding");
        assertThat(line(call()).path("state").asText()).isEqualTo("voicemail");
        assertThat(queue()).isEmpty();
        assertThat(line(aired).path("state").asText()).isEqualTo("on_air");
    }

    @Test
    void anEditedTableOfRegionsAppliesToTheNextCall() {
        JsonNode before = routes.get("/api/privacy").json().path("regions");
        undo.add(
                0,
                () -> routes.send("PUT", "/api/privacy/regions", Map.of("regions", before))
                        .json());
        assertThat(line(call()).path("consent").asText()).isEqualTo("not_needed");

        var strict = Map.of("region", "us", "consent_needed", true, "retention_days", 365);
        routes.send("PUT", "/api/privacy/regions", Map.of("regions", List.of(strict)))
                .json();

        assertThat(line(call()).path("consent").asText()).isEqualTo("pending");
    }

    private Routes.Answer closeEveryDayFrom(String from) {
        List<String> week = List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
        var slot = Map.of("days", week, "from", from, "to", "00:00", "mode", "closed");
        return routes.send(
                "PUT",
                "/api/lines/schedule",
                Map.of("enabled", true, "slots", List.of(slot), "otherwise", Map.of("mode", "show")));
    }

    private String call() {
        return callFrom(newNumber());
    }

    /** Returns the sid of a call that has its stream and has heard the greeting. */
    private String callFrom(String number) {
        String sid = newSid();
        post(
                "/internal/calls/" + sid + "/connect",
                new Calls.Connect(arrive(sid, number).streamToken()));
        kafka.send(new CallEvent.Announced(sid, Calls.Connected.GREETING, true));
        return sid;
    }

    private Calls.Admission arrive(String sid, String number) {
        var arrival = new Calls.Arrival(sid, "twilio", number, "+12125550100", false, null, null);
        return Json.read(post("/internal/calls", arrival).toString(), Calls.Admission.class);
    }

    private void endEveryCall() {
        for (JsonNode line : routes.get("/api/calls").json().path("calls")) {
            kafka.send(new CallEvent.CallEnded(line.path("call_sid").asText(), "completed"));
        }
    }

    private Line awaitEnded(String sid) {
        return kafka.awaitPublished(Line.class, line -> line.callSid().equals(sid) && line.state() == LineState.ENDED);
    }

    private void awaitAnnouncement(String sid, String words) {
        kafka.awaitPublished(
                CallCommand.Announce.class,
                said -> said.callSid().equals(sid)
                        && said.sentences().toString().contains(words));
    }

    private JsonNode line(String sid) {
        return routes.get("/api/calls/" + sid).json();
    }

    private List<String> queue() {
        return routes.get("/api/queue").json().path("queue").findValuesAsText("call_sid");
    }

    private String next() {
        return post("/api/queue/next", Map.of()).at("/caller/call_sid").asText();
    }

    private JsonNode act(String sid, String action, Object body) {
        return post("/api/calls/" + sid + "/" + action, body);
    }

    private JsonNode post(String path, Object body) {
        return routes.send("POST", path, body).json();
    }

    private static String newSid() {
        return "CA" + UUID.randomUUID();
    }

    private static String newNumber() {
        return "+1718555" + NUMBERS.incrementAndGet();
    }
}

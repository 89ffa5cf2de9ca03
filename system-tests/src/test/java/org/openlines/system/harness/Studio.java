package org.openlines.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.PbxCall;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.simulator.studio.Events;
import org.openlines.simulator.studio.Stage;
import org.openlines.testing.Prerequisite;

/** The one running product that all system tests share, with its carriers and its model. */
public final class Studio {
    /** The repository; tests run in {@code system-tests/}. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final List<String> AREA_CODES =
            List.of("212", "646", "718", "917", "347", "315", "518", "585", "607", "716");

    private static @Nullable Studio shared;
    private static @Nullable RuntimeException failure;

    private final Site site;
    private final Map<Dialect, Carrier> carriers = new EnumMap<>(Dialect.class);
    private final ModelStandIn model;
    private final Api api;
    private final Events events;
    private final Stage stage;
    private final Map<String, Sound> spoken = new ConcurrentHashMap<>();
    private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();

    /** Starts anywhere, since a studio that is attached to remembers the callers of earlier runs. */
    private final AtomicInteger numbers = new AtomicInteger((int) (System.currentTimeMillis() / 10 % 1_000_000) * 7);

    private boolean used;

    private Studio(Site site) {
        this.site = site;
        for (Dialect dialect : Dialect.values()) {
            Carrier carrier = new Carrier(site.account(dialect), site.gatewayUrl(), site.publicUrl());
            carrier.api().listen(site.portOf(dialect.name() + "_API_URL"));
            carriers.put(dialect, carrier);
        }
        model = new ModelStandIn(site.portOf("OPENLINES_LLM_URL"));
        site.start();
        api = anonymous().withToken(site.setting("OPENLINES_API_TOKEN"));
        events = Events.open(api);
        stage = new Stage(twilio(), api, events);
    }

    /** Starts the studio, or attaches to the one in {@code OPENLINES_TEST_STUDIO}, on first use. */
    @SuppressWarnings("StaticAssignmentOfThrowable") // a start that failed is not tried again for every test
    public static synchronized Studio shared() {
        if (shared == null && failure == null) {
            try {
                String folder = System.getenv("OPENLINES_TEST_STUDIO");
                shared = new Studio(folder == null ? Site.fresh() : Site.running(Path.of(folder)));
            } catch (RuntimeException e) {
                failure = e;
            }
        }
        if (shared == null) {
            throw new IllegalStateException("There is no studio to test", failure);
        }
        return shared;
    }

    /** The API, signed in as the host. */
    public Api api() {
        return api;
    }

    public Api anonymous() {
        return Api.anonymous(site.consoleUrl());
    }

    /** The API as a new user in this role, whose token is revoked when the test ends. */
    public Api apiAs(String role) {
        JsonNode grant = api.post(
                "/api/tokens", "name", role + " " + UUID.randomUUID().toString().substring(0, 8), "role", role);
        undoLater(() -> api.delete("/api/tokens/" + grant.path("id").asText()));
        return anonymous().withToken(grant.path("token").asText());
    }

    /** The gateway's own address, with no credentials. */
    public Api gateway() {
        return Api.anonymous(site.gatewayUrl());
    }

    public Events events() {
        return events;
    }

    public ModelStandIn model() {
        return model;
    }

    public URI consoleUrl() {
        return site.consoleUrl();
    }

    public Path dataDir() {
        return site.dataDir();
    }

    /** A value from the studio's settings file, such as {@code OPENLINES_API_TOKEN}. */
    public String setting(String name) {
        return site.setting(name);
    }

    public Carrier carrier(Dialect dialect) {
        return carriers.get(dialect);
    }

    public Carrier twilio() {
        return carrier(Dialect.TWILIO);
    }

    public Collection<Carrier> carriers() {
        return carriers.values();
    }

    /** A valid New York number that has not called before. */
    public String newNumber() {
        int n = numbers.incrementAndGet();
        return "+1%s555%04d".formatted(AREA_CODES.get(n / 9_000 % AREA_CODES.size()), 1_000 + n % 9_000);
    }

    /** A new caller on Twilio, whose stream the studio has accepted. */
    public Call call(Quirk... quirks) {
        return call(Dialect.TWILIO, newNumber(), quirks);
    }

    public Call call(Dialect dialect, String from, Quirk... quirks) {
        Call call = carrier(dialect).call(from, quirks).awaitConnected();
        awaitLine(call.sid(), line -> line.path("connected").asBoolean());
        return call;
    }

    /** A new caller on Twilio, taken on air. */
    public Call callOnAir(Quirk... quirks) {
        Call call = call(quirks);
        take(call);
        return call;
    }

    /** A new caller from Asterisk, whose dialplan sends the number ahead. */
    public PbxCall pbxCall(int rate, String from) {
        UUID id = UUID.randomUUID();
        String form = "uuid=" + id + "&from=" + URLEncoder.encode(from, StandardCharsets.UTF_8);
        gateway()
                .sendBytes(
                        "POST",
                        "/api/audiosocket/calls",
                        "application/x-www-form-urlencoded",
                        form.getBytes(StandardCharsets.UTF_8))
                .ok();
        return closeLater(PbxCall.dial(Integer.parseInt(setting("OPENLINES_AUDIOSOCKET_PORT")), rate, id));
    }

    /** Takes the caller on air, and returns the answer's {@code caller}. */
    public JsonNode take(Call call) {
        JsonNode caller = api.post("/api/queue/take/" + call.sid()).path("caller");
        awaitState(call.sid(), "on_air");
        return caller;
    }

    /** Waits until the console shows the line in this state, such as {@code holding} or {@code ended}. */
    public JsonNode awaitState(String callSid, String state) {
        return awaitLine(callSid, line -> line.path("state").asText().equals(state));
    }

    public JsonNode awaitLine(String callSid, Predicate<JsonNode> condition) {
        return events.awaitState("line/" + callSid, condition);
    }

    /** The call sids of those waiting, in order. */
    public List<String> queue() {
        return stage.queue();
    }

    /** The studio's next call to this number, on whichever carrier it chose. */
    public Call awaitCallTo(String to) {
        return Wait.value(
                "a call to " + to,
                () -> carriers().stream()
                        .flatMap(carrier -> carrier.callsTo(to).stream())
                        .filter(call -> !call.ended())
                        .findFirst());
    }

    /** The first turn in the show's transcript that is from this leg, or in this role, and holds the words. */
    public JsonNode awaitTurn(String callSidOrRole, String words) {
        Supplier<List<JsonNode>> turns =
                () -> Trees.list(api.get("/api/transcript").path("turns")).stream()
                        .filter(turn -> turn.path("call_sid").asText().equals(callSidOrRole)
                                || turn.path("role").asText().startsWith(callSidOrRole))
                        .toList();
        return Wait.value(() -> "\"" + words + "\" among " + turns.get(), Wait.USUAL, () -> {
            Wait.sleep(Duration.ofMillis(150));
            return turns.get().stream()
                    .filter(turn -> Phrases.holds(turn.path("text").asText(), words))
                    .findFirst();
        });
    }

    /** The host's microphone and headphones, as the console's browser has them. */
    public BrowserLeg host() {
        return closeLater(BrowserLeg.host(api));
    }

    /** These words in a Piper voice; see {@link Phrases} for some that Whisper gets right. */
    public Sound speech(String text) {
        return spoken.computeIfAbsent(text, stage::speech);
    }

    /** Starts listening to the sound device. Skips the test where there is no PulseAudio. */
    public Device device() {
        Assumptions.assumeTrue(site.pulseServer().isPresent(), Prerequisite.PULSEAUDIO.advice());
        return closeLater(new Device(site.pulseServer().orElseThrow()));
    }

    /** Closes this when the test ends, newest first: use it to undo what a test has set. */
    public <T extends AutoCloseable> T closeLater(T resource) {
        opened.add(0, resource);
        return resource;
    }

    /** Runs this when the test ends. */
    public void undoLater(Runnable undo) {
        opened.add(0, undo::run);
    }

    /** The process id of a service, or of {@code kafka}, {@code redis} or {@code postgres}. */
    public long pid(String name) {
        return stage.processes().pid(name);
    }

    /** Ends a process as {@code kill -9} does, and returns its id. The launcher starts it again. */
    public long kill(String name) {
        long pid = stage.processes().kill(List.of(name)).get(0);
        undoLater(() -> awaitReturn(name, pid));
        return pid;
    }

    /** Waits until another process than {@code oldPid} is up under this name, and all the others too. */
    public void awaitReturn(String name, long oldPid) {
        stage.processes().awaitReplaced(List.of(oldPid));
        events.awaitSnapshot();
    }

    /** This studio behind Twilio, for scenarios that the benchmarks share. */
    public Stage stage() {
        return stage;
    }

    /** No calls, no persona, the lines open for the show with their usual settings, and the stand-ins blank. */
    public void reset() {
        RuntimeException undone = closeOpened();
        api.post(
                "/api/lines",
                "mode",
                "show",
                "screener",
                false,
                "block_all",
                false,
                "waiting_room",
                false,
                "apology_text",
                false,
                "hold_feed",
                "hold_music",
                "speech",
                "studio",
                "max_queue_size",
                250,
                "max_concurrency",
                5);
        api.send("POST", "/api/session/auto-followup", "enabled", false);
        api.send("POST", "/api/session/ai-mode", "mode", "manual");
        for (int personas = events.states("persona_leg").size(); personas > 0; personas--) {
            api.send("POST", "/api/hangup");
        }
        carriers().forEach(Carrier::reset);
        Wait.until(() -> "these lines to end: " + liveLines(), Wait.USUAL, () -> {
            liveLines().forEach(sid -> api.send("POST", "/api/queue/drop/" + sid));
            return liveLines().isEmpty();
        });
        // A test that ends in talkback leaves the host's microphone muted.
        api.send("POST", "/api/mixer/legs/host/unmute");
        carriers().forEach(Carrier::reset);
        model.reset();
        events.forget();
        if (undone != null) {
            throw undone;
        }
    }

    void resetOnce() {
        if (!used) {
            used = true;
            // The carriers were not there to be probed until now.
            api.post("/api/carriers/check");
            reset();
        }
    }

    List<String> rejectedByCarriers() {
        return carriers().stream()
                .flatMap(carrier -> carrier.rejected().stream().map(what -> carrier + ": " + what))
                .toList();
    }

    private @Nullable RuntimeException closeOpened() {
        RuntimeException first = null;
        while (!opened.isEmpty()) {
            try {
                opened.remove(0).close();
            } catch (Exception e) {
                first = first == null ? new IllegalStateException("Could not undo what the test set up", e) : first;
            }
        }
        return first;
    }

    private List<String> liveLines() {
        return events.states("line").stream()
                .filter(line -> !line.path("state").asText().equals("ended"))
                .map(line -> line.path("call_sid").asText())
                .toList();
    }
}

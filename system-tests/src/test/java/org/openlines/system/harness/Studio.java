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
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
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
import org.openlines.simulator.launch.StudioFolder;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.simulator.studio.Events;
import org.openlines.simulator.studio.Stage;
import org.openlines.testing.Prerequisite;

/** The running product, with its carriers and its model. */
public final class Studio {
    /** The repository; tests run in {@code system-tests/}. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final List<String> AREA_CODES =
            List.of("212", "646", "718", "917", "347", "315", "518", "585", "607", "716");

    private final StudioFolder folder;
    private final Map<Dialect, Carrier> carriers = new EnumMap<>(Dialect.class);
    private final ModelStandIn model;
    private final Api api;
    private final Events events;
    private final Stage stage;
    private final Map<String, Sound> spoken = new ConcurrentHashMap<>();
    private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();

    /** Starts anywhere, since a studio that is attached to remembers the callers of earlier runs. */
    private final AtomicInteger numbers = new AtomicInteger((int) (System.currentTimeMillis() / 10 % 1_000_000) * 7);

    /** Held for writing while the lines are switched to an agent for one caller. */
    private final ReadWriteLock lineMode = new ReentrantReadWriteLock();

    private volatile Set<String> turnsOfEarlierTests = Set.of();
    private boolean prepared;

    /** @param start run once the stand-ins listen */
    Studio(StudioFolder folder, Runnable start) {
        this.folder = folder;
        for (Dialect dialect : Dialect.values()) {
            Carrier carrier = new Carrier(folder.account(dialect), folder.gatewayUrl(), folder.publicUrl());
            carrier.api().listen(folder.portOf(dialect.name() + "_API_URL"));
            carriers.put(dialect, carrier);
        }
        model = new ModelStandIn(folder.portOf("OPENLINES_LLM_URL"));
        start.run();
        api = folder.api();
        events = Events.open(api);
        stage = new Stage(twilio(), api, events);
    }

    /** The API, signed in as the host. */
    public Api api() {
        return api;
    }

    public Api anonymous() {
        return Api.anonymous(folder.consoleUrl());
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
        return Api.anonymous(folder.gatewayUrl());
    }

    public Events events() {
        return events;
    }

    public ModelStandIn model() {
        return model;
    }

    public URI consoleUrl() {
        return folder.consoleUrl();
    }

    public Path dataDir() {
        return folder.dataDir();
    }

    /** A value from the studio's settings file, such as {@code OPENLINES_API_TOKEN}. */
    public String setting(String name) {
        return folder.setting(name);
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
        return awaitConnected(ring(dialect, from, quirks));
    }

    /** A new caller who has a line, and perhaps no stream yet. */
    public Call ring(Dialect dialect, String from, Quirk... quirks) {
        lineMode.readLock().lock();
        try {
            Call call = carrier(dialect).call(from, quirks);
            awaitLine(call.sid(), line -> true);
            return call;
        } finally {
            lineMode.readLock().unlock();
        }
    }

    /** A new caller on Twilio whom this agent is to answer. Every other call still goes to the show. */
    public Call ringAgent(String agentId, String from) {
        lineMode.writeLock().lock();
        try {
            api.post("/api/lines", "mode", "agent", "agent_id", agentId);
            return ring(Dialect.TWILIO, from);
        } finally {
            try {
                api.post("/api/lines", "mode", "show");
            } finally {
                lineMode.writeLock().unlock();
            }
        }
    }

    /** Waits until the studio has accepted the call's stream. */
    public Call awaitConnected(Call call) {
        awaitLine(call.awaitConnected().sid(), line -> line.path("connected").asBoolean());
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

    public void awaitFader(String leg, Predicate<JsonNode> condition) {
        events.awaitState(
                "mixer",
                mixer -> Trees.list(mixer.path("legs")).stream()
                        .anyMatch(fader -> fader.path("leg").asText().equals(leg) && condition.test(fader)));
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

    /** This test's first turn in the show's transcript that is from this leg, or in this role, and holds the words. */
    public JsonNode awaitTurn(String callSidOrRole, String words) {
        Supplier<List<JsonNode>> turns =
                () -> Trees.list(api.get("/api/transcript").path("turns")).stream()
                        .filter(turn ->
                                !turnsOfEarlierTests.contains(turn.path("id").asText()))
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

    public boolean hasDevice() {
        return folder.optionalSetting("PULSE_SERVER").isPresent();
    }

    /** Starts listening to the sound device. Skips the test where there is no PulseAudio. */
    public Device device() {
        Assumptions.assumeTrue(hasDevice(), Prerequisite.PULSEAUDIO.advice());
        return closeLater(new Device(setting("PULSE_SERVER")));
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
        turnsOfEarlierTests =
                Set.copyOf(api.get("/api/transcript").path("turns").findValuesAsText("id"));
        if (undone != null) {
            throw undone;
        }
    }

    synchronized void prepareOnce() {
        if (!prepared) {
            prepared = true;
            // An attached studio had no carriers to probe until now.
            api.post("/api/carriers/check");
            ShortAnnouncements.install(api);
            Phrases.ALL.forEach(this::speech);
            api.post("/api/session/reset");
            reset();
        }
    }

    void disconnect() {
        carriers().forEach(Carrier::close);
        events.close();
        model.close();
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

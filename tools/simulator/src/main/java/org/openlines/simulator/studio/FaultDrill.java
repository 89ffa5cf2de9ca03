package org.openlines.simulator.studio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;

/**
 * A show with two callers on air, some holding and one with an agent, under which processes are killed. It reports
 * what broke, and how long the silence was; whether that is short enough is for the benchmark to say.
 */
public final class FaultDrill implements AutoCloseable {
    /** The time of the longest break in the tone that one caller on air heard from the other. */
    public record Outcome(List<String> killed, Duration longestGap, Duration upAfter, List<String> broken) {}

    private static final double TONE = 2830;
    private static final double STALE_TONE = 1910;
    private static final Set<String> IN_THE_AUDIO_PATH = Set.of("audio-router", "kafka", "telephony-gateway");
    private static final Duration STALE_FOR = Duration.ofMillis(600);
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    private final Stage stage;
    private final Sound words;
    private final Call hummer;
    private final Call talker;
    private final Call withAgent;
    private final String agentId;
    private final List<Call> holding = new ArrayList<>();
    private int nextNumber = 1000;

    public FaultDrill(Stage stage, int holders) {
        this.stage = stage;
        words = stage.speech("I would like to talk about the weather today.");
        agentId = stage.api()
                .post(
                        "/api/agents",
                        "name",
                        "Drill",
                        "system_prompt",
                        "You answer the phone.",
                        "first_message",
                        "Hello.",
                        "idle_seconds",
                        120,
                        "max_call_seconds",
                        3600)
                .path("id")
                .asText();
        stage.api().post("/api/lines", "mode", "agent", "agent_id", agentId);
        withAgent = stage.call(number());
        stage.api().post("/api/lines", "mode", "show", "screener", false);
        hummer = stage.callOnAir(number());
        talker = stage.callOnAir(number());
        while (holding.size() < holders) {
            holding.add(stage.call(number()));
        }
        hummer.hum(TONE);
        talker.heard()
                .await(
                        "a steady tone",
                        Duration.ofSeconds(2),
                        sound -> sound.longestGap(TONE).toMillis() <= 100);
    }

    /** Kills these together, waits for the launcher to bring them back, and judges the audio and the stored data. */
    public Outcome kill(List<String> names) {
        boolean audioStops = names.stream().anyMatch(IN_THE_AUDIO_PATH::contains);
        Map<String, String> before = lines();
        long turnsBefore = turnsOfWords();
        double recordedBefore = recordedSeconds();
        Duration from = talker.heard().mark();
        List<String> broken = new ArrayList<>();

        List<Long> pids = stage.processes().kill(names);
        long killedAt = System.nanoTime();
        Call newcomer = names.contains("redis") ? stage.carrier().call(number()) : null;
        if (audioStops) {
            hummer.hum(STALE_TONE);
            Wait.sleep(STALE_FOR);
            hummer.hum(TONE);
        } else {
            talker.say(words);
        }
        stage.processes().awaitReplaced(pids);
        Duration upAfter = Duration.ofNanos(System.nanoTime() - killedAt);

        expect(
                broken,
                "the caller on air is heard again",
                () -> talker.heard()
                                .last(Duration.ofSeconds(1))
                                .longestGap(TONE)
                                .toMillis()
                        <= 100);
        Sound heard = talker.heard().since(from);
        if (newcomer != null) {
            expect(
                    broken,
                    "a new caller hears a message",
                    () -> !newcomer.told().isEmpty() || newcomer.heard().all().loudness() > Sound.AUDIBLE_DB);
            newcomer.hangUp();
        }
        if (audioStops) {
            judgeOutage(names, heard, broken);
        } else {
            expect(broken, "what was said meanwhile is transcribed", () -> turnsOfWords() > turnsBefore);
        }
        expect(broken, "every call is connected", () -> calls().allMatch(Call::connected));
        expect(broken, "every call has its state and channel", () -> lines().equals(before));
        expect(
                broken,
                "the queue has its order",
                () -> stage.queue().equals(holding.stream().map(Call::sid).toList()));
        expect(broken, "the recording goes on", () -> recordedSeconds() > recordedBefore);
        talker.hum(TONE);
        expect(
                broken,
                "the other caller on air is heard",
                () -> hummer.heard().last(Duration.ofMillis(300)).has(TONE));
        talker.silence();
        return new Outcome(names, heard.longestGap(TONE), upAfter, broken);
    }

    /** Kills every process at once. Calls may end, but what was stored must be whole. */
    public Outcome killEverything() {
        String show = showId();
        long turnsBefore = turnsOfWords();
        double recordedBefore = recordedSeconds();
        List<String> broken = new ArrayList<>();

        List<Long> pids = stage.processes().kill(stage.processes().names());
        long killedAt = System.nanoTime();
        stage.processes().awaitReplaced(pids);
        Duration upAfter = Duration.ofNanos(System.nanoTime() - killedAt);

        expect(broken, "the show is the same", () -> showId().equals(show));
        expect(broken, "the transcript is whole", () -> turnsOfWords() >= turnsBefore);
        expect(broken, "the recording lacks at most 2 s", () -> recordedSeconds() >= recordedBefore - 2);
        expect(broken, "a new call is taken", () -> stage.callOnAir(number()).connected());
        return new Outcome(List.of("everything"), Duration.ZERO, upAfter, broken);
    }

    @Override
    public void close() {
        calls().forEach(Call::hangUp);
        stage.api().send("DELETE", "/api/agents/" + agentId);
    }

    private static void judgeOutage(List<String> names, Sound heard, List<String> broken) {
        if (heard.peakLevel(STALE_TONE) > Sound.TONE_DB - 15) {
            broken.add("nothing stale is played");
        }
        if (names.contains("kafka") && heard.longestGap().multipliedBy(2).compareTo(heard.longestGap(TONE)) > 0) {
            broken.add("callers hear comfort audio");
        }
    }

    private static void expect(List<String> broken, String what, Supplier<Boolean> holds) {
        try {
            // After one thing has broken, the rest have had their time.
            Wait.until(() -> what, broken.isEmpty() ? PATIENCE : Duration.ofSeconds(2), () -> {
                try {
                    if (holds.get()) {
                        return true;
                    }
                } catch (IllegalStateException notAnsweringYet) {
                    // A service that is up may still be reconnecting to the one that died.
                }
                Wait.sleep(Duration.ofMillis(200));
                return false;
            });
        } catch (Wait.TimedOut e) {
            broken.add(what);
        }
    }

    private Stream<Call> calls() {
        return Stream.concat(Stream.of(hummer, talker, withAgent), holding.stream());
    }

    private Map<String, String> lines() {
        Map<String, String> lines = new HashMap<>();
        stage.api()
                .get("/api/calls")
                .path("calls")
                .forEach(line -> lines.put(
                        line.path("call_sid").asText(),
                        line.path("state").asText() + " " + line.path("channel").asText()));
        lines.keySet().retainAll(calls().map(Call::sid).toList());
        return lines;
    }

    private long turnsOfWords() {
        return stage.turns(talker).stream()
                .filter(turn ->
                        turn.path("text").asText().toLowerCase(Locale.ROOT).contains("weather"))
                .count();
    }

    private String showId() {
        return stage.api().get("/api/session").path("id").asText();
    }

    private double recordedSeconds() {
        return stage.api()
                .get("/api/shows/" + showId() + "/audio/info")
                .path("recorded_seconds")
                .asDouble();
    }

    private String number() {
        nextNumber++;
        return "+1914555" + nextNumber;
    }
}

package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;

/**
 * A show with two callers on air, some holding and one with an agent, under which processes are killed. It reports
 * what broke, and how long the silence was; whether that is short enough is for the benchmark to say.
 */
public final class FaultDrill implements AutoCloseable {
    /**
     * @param longestGap the longest break in the tone that one caller on air heard from the other
     * @param upAfter from the kill; for Redis or PostgreSQL alone, which are kept down for a turn, from the end of that
     */
    public record Outcome(
            List<String> killed, Duration longestGap, Duration upAfter, List<String> broken, List<String> held) {
        public Outcome(List<String> killed, Duration longestGap, Duration upAfter, List<String> broken) {
            this(killed, longestGap, upAfter, broken, List.of());
        }
    }

    /** What a caller says, and the word of it that is counted: Whisper now and then mishears the later ones. */
    public static final String WORDS = "I would like to talk about the weather today.";

    public static final String KEY_WORD = "like";

    private static final double TONE = 2830;
    private static final String GATEWAY = "telephony-gateway";
    private static final String SPEECH = "tts-service";
    private static final Set<String> IN_THE_AUDIO_PATH = Set.of("audio-router", "kafka", GATEWAY);
    private static final Set<String> BACK_AT_ONCE = Set.of("redis", "postgres");
    private static final Set<String> ADMIT_CALLS = Set.of("redis", "call-queue-service");

    /** How much of the end of a recording a kill may cost. */
    private static final Duration UNSAVED = Duration.ofSeconds(2);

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
        words = stage.speech(WORDS);
        agentId = stage.patientAgent();
        withAgent = stage.callAgent(agentId, number());
        hummer = stage.callOnAir(number());
        talker = stage.callOnAir(number());
        while (holding.size() < holders) {
            holding.add(stage.call(number()));
        }
        hummer.hum(TONE);
        // The greeting's voice would be taken for pitches of the time code.
        hummer.heard().awaitQuiet(Duration.ofSeconds(1));
        talker.heard().await("a steady tone", Duration.ofSeconds(2), FaultDrill::isSteady);
    }

    /** The longest gap on air over this time, with nothing killed. */
    public Duration listen(Duration time) {
        return talker.heard().next(time).longestGap(TONE);
    }

    /** Kills these together, waits for the launcher to bring them back, and judges the audio and the stored data. */
    public Outcome kill(List<String> names) {
        Verdicts verdicts = new Verdicts();
        List<Call> present = calls();
        Map<String, String> places = stage.places(present);
        int streams = streams();
        double recorded = recordedSeconds();
        Duration from = talker.heard().mark();

        Duration upAfter = names.stream().anyMatch(IN_THE_AUDIO_PATH::contains)
                ? killInTheAudioPath(names, verdicts)
                : killBesideTheAudioPath(names, verdicts);

        verdicts.expect("every call is connected", () -> calls().stream().allMatch(Call::connected));
        if (!names.contains(GATEWAY)) {
            verdicts.judge("no stream was dropped", streams() == streams);
        }
        verdicts.expect(
                "every call has its state and channel",
                () -> stage.places(present).equals(places));
        verdicts.expect("the queue has its order", () -> stage.queue().equals(sids(holding)));
        verdicts.expect("those who hold hear music", () -> holding.stream().allMatch(FaultDrill::hearsSound));
        verdicts.expect("the recording goes on", () -> recordedSeconds() > recorded);
        Duration gap = talker.heard().since(from).longestGap(TONE);
        return new Outcome(names, gap, upAfter, verdicts.broken(), verdicts.held());
    }

    /** Whether the caller who is with the agent gets the stand-in's answer, in sound, when they speak. */
    public boolean agentAnswers() {
        Verdicts verdicts = new Verdicts();
        stage.expectAnswer(withAgent, words, verdicts);
        return verdicts.broken().isEmpty();
    }

    /** Kills every process that the launcher runs, at once. Calls may end, but what was stored must be whole. */
    public Outcome killEverything() {
        Processes processes = stage.processes();
        return killEverything(() -> processes.awaitReplaced(processes.kill(processes.names())));
    }

    /** @param killAndStart returns when the studio is up again */
    public Outcome killEverything(Runnable killAndStart) {
        Verdicts verdicts = new Verdicts();
        long turns = stage.turnsWith(talker, KEY_WORD);
        talker.say(words);
        verdicts.expect("there is a transcript", () -> stage.turnsWith(talker, KEY_WORD) > turns);
        List<JsonNode> transcript = stage.turns(talker);
        List<String> shows = showIds();
        String show = showId();
        double recorded = recordedSeconds();

        long killedAt = System.nanoTime();
        killAndStart.run();
        Duration upAfter = Duration.ofNanos(System.nanoTime() - killedAt);

        verdicts.expect(
                "the shows are the same",
                () -> showId().equals(show) && showIds().equals(shows));
        verdicts.expect("the transcript is whole", () -> stage.turns(talker).equals(transcript));
        verdicts.expect("the recording plays up to the kill", () -> recordingHasToneUntil(recorded));
        stage.events().awaitSnapshot();
        Call caller = stage.callOnAir(number());
        caller.say(Sound.silence(Duration.ofSeconds(1)).then(words));
        verdicts.expect("a new call is aired and transcribed", () -> stage.turnsWith(caller, KEY_WORD) > 0);
        caller.hangUp();
        return new Outcome(List.of("everything"), Duration.ZERO, upAfter, verdicts.broken(), verdicts.held());
    }

    @Override
    public void close() {
        calls().forEach(Call::hangUp);
        stage.api().send("DELETE", "/api/agents/" + agentId);
    }

    private Duration killInTheAudioPath(List<String> names, Verdicts verdicts) {
        boolean delayIsLost = names.contains("audio-router")
                && stage.events()
                        .state("delay")
                        .filter(delay -> delay.path("in_hand").asInt() > 0)
                        .isPresent();
        long warnings = delayWarnings();
        Duration from = talker.heard().mark();
        TimeCode time = new TimeCode(talker, hummer);

        Duration upAfter = awaitReturn(stage.processes().kill(names), System.nanoTime());

        verdicts.expect("both callers on air are heard again", () -> toneIsBack() && time.isHeard());
        verdicts.judge("nothing stale is played", !time.stop());
        if (!names.contains(GATEWAY)) {
            Sound heard = talker.heard().since(from);
            verdicts.judge(
                    "callers hear comfort audio",
                    heard.longestGap().multipliedBy(2).compareTo(heard.longestGap(TONE)) <= 0);
        }
        if (delayIsLost) {
            verdicts.expect("the host is told that the delay is lost", () -> delayWarnings() > warnings);
        }
        return upAfter;
    }

    private Duration killBesideTheAudioPath(List<String> names, Verdicts verdicts) {
        long turns = stage.turnsWith(talker, KEY_WORD);
        long agentTurns = stage.agentTurns(withAgent, "");
        List<Long> pids;
        long killedAt;
        if (BACK_AT_ONCE.containsAll(names)) {
            try (Outage outage = stage.processes().keepDown(names)) {
                pids = outage.pids();
                long ended = endedTurns();
                speakAndRing(names, verdicts);
                verdicts.expect("captions go on", () -> endedTurns() > ended);
            }
            killedAt = System.nanoTime();
        } else {
            pids = stage.processes().kill(names);
            killedAt = System.nanoTime();
            speakAndRing(names, verdicts);
        }
        Duration upAfter = awaitReturn(pids, killedAt);

        verdicts.expect(
                "what was said meanwhile is transcribed, once", () -> stage.turnsWith(talker, KEY_WORD) == turns + 1);
        if (names.contains(SPEECH)) {
            verdicts.expect(
                    "the agent, asked meanwhile, speaks again", () -> stage.agentTurns(withAgent, "") > agentTurns);
        }
        talker.hum(TONE);
        verdicts.expect(
                "both callers on air are heard",
                () -> toneIsBack()
                        && hummer.heard().last(Duration.ofMillis(300)).has(TONE));
        talker.silence();
        return upAfter;
    }

    /** The new caller stays, and so must be last in the queue afterwards. */
    private void speakAndRing(List<String> names, Verdicts verdicts) {
        talker.say(words);
        if (names.contains(SPEECH)) {
            withAgent.say(words);
        }
        if (names.stream().anyMatch(ADMIT_CALLS::contains)) {
            Call newcomer = stage.carrier().call(number());
            verdicts.expect(
                    "a new caller hears a message", () -> newcomer.told().contains("stay on the line"));
            holding.add(newcomer);
        }
    }

    private Duration awaitReturn(List<Long> pids, long killedAt) {
        stage.processes().awaitReplaced(pids);
        return Duration.ofNanos(System.nanoTime() - killedAt);
    }

    private boolean toneIsBack() {
        return isSteady(talker.heard().last(Duration.ofSeconds(1)));
    }

    private static boolean isSteady(Sound sound) {
        return sound.longestGap(TONE).toMillis() <= 100;
    }

    private static boolean hearsSound(Call call) {
        return call.heard().last(Duration.ofSeconds(1)).loudness() > Sound.AUDIBLE_DB;
    }

    private boolean recordingHasToneUntil(double seconds) {
        Duration end = Duration.ofMillis((long) (seconds * 1000)).minus(UNSAVED);
        byte[] wav = stage.api()
                .send("GET", "/api/shows/" + showId() + "/audio")
                .ok()
                .bytes();
        return Sound.fromWav(wav).slice(end.minusSeconds(1), end).has(TONE);
    }

    private List<Call> calls() {
        return Stream.concat(Stream.of(hummer, talker, withAgent), holding.stream())
                .toList();
    }

    private static List<String> sids(List<Call> calls) {
        return calls.stream().map(Call::sid).toList();
    }

    /** A call's first stream is not counted, so that a new caller changes nothing. */
    private int streams() {
        return calls().stream()
                .mapToInt(call -> Math.max(0, call.streams() - 1))
                .sum();
    }

    private long endedTurns() {
        return stage.events().seen("turn_ended").stream()
                .filter(ended -> ended.at("/turn/leg").asText().equals(talker.sid()))
                .count();
    }

    private long delayWarnings() {
        return stage.events().seen("alert").stream()
                .filter(alert -> alert.path("id").asText().equals("delay-lost"))
                .count();
    }

    private String showId() {
        return stage.api().get("/api/session").path("id").asText();
    }

    private List<String> showIds() {
        return Trees.list(stage.api().get("/api/shows").path("shows")).stream()
                .map(show -> show.path("id").asText())
                .toList();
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

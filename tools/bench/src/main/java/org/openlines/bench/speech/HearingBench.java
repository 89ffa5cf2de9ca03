package org.openlines.bench.speech;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays clips down phone calls that are on air, and judges the turns that the console is sent. */
@Command(name = "hearing", description = "Word errors, false turns and early ends of turn, through phone calls.")
public final class HearingBench implements Callable<Integer> {
    /** For the route to open before a clip, and for the start of its last speech to be reported after it. */
    private static final Duration SETTLING = Duration.ofMillis(700);

    private static final Set<String> FLOOR_EVENTS = Set.of("speech_started", "turn_ended", "false_alarm");

    /** Turns end sooner, and so more often too soon, while an AI waits to reply. */
    enum Company {
        PEOPLE,
        PERSONA
    }

    @Mixin
    StudioOption studioOption = new StudioOption();

    @Mixin
    ClipsOption clipsOption = new ClipsOption();

    @Option(names = "--calls", paramLabel = "N", description = "Calls that speak at once, up to 12. Default: 1.")
    int calls = 1;

    @Option(
            names = "--with",
            split = ",",
            paramLabel = "WHO",
            description = "Who listens: people, persona or both. Default: both, one after the other.")
    List<Company> companies = List.of(Company.values());

    @Option(names = "--every", paramLabel = "N", description = "Play only every Nth clip, for a quick look.")
    int every = 1;

    @Option(names = "--verbose", description = "Print what was heard of each clip.")
    boolean verbose;

    /** The {@code turn_ended} messages of each clip. */
    private final Map<Clip, List<JsonNode>> turns = new ConcurrentHashMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (calls < 1 || calls > 12 || every < 1) {
            throw new IllegalArgumentException("--calls must be from 1 to 12, and --every at least 1.");
        }
        List<Clip> all = clipsOption.load(clip -> clip.isLibriSpeech() || clip.isTalk() || clip.isNoise());
        List<Clip> clips =
                all.stream().filter(clip -> all.indexOf(clip) % every == 0).toList();
        WordErrors errors = new WordErrors();
        Report report = new Report();
        try (BenchStudio studio = studioOption.open(Map.of())) {
            for (Company company : companies) {
                System.out.println(company == Company.PERSONA ? "With a persona listening" : "Among people");
                playAll(studio, clips, company);
                judge(report, errors);
            }
        }
        return report.exitCode();
    }

    private void playAll(BenchStudio studio, List<Clip> clips, Company company)
            throws InterruptedException, ExecutionException {
        turns.clear();
        studio.events().forget();
        if (company == Company.PERSONA) {
            studio.api().post("/api/session/ai-mode", "mode", "manual");
            studio.api()
                    .post("/api/call/"
                            + studio.api()
                                    .get("/api/callers")
                                    .at("/callers/0/key")
                                    .asText());
            studio.events().await("speech_played", played -> true);
        }
        Queue<Clip> waiting = new ConcurrentLinkedQueue<>(clips);
        ExecutorService threads = Executors.newFixedThreadPool(calls);
        try {
            Callable<Boolean> caller = Executors.callable(() -> play(studio, waiting), true);
            for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(calls, caller))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
            studio.api().send("POST", "/api/hangup");
        }
    }

    private void judge(Report report, WordErrors errors) throws IOException {
        List<Clip> read = played(Clip::isLibriSpeech);
        List<Clip> talk = played(Clip::isTalk);
        List<Clip> noise = played(Clip::isNoise);
        report.atMost("Word errors, " + read.size() + " LibriSpeech clips", errors.percent(texts(read)), 12, "%");
        report.figure("Word errors, " + talk.size() + " clips of meetings", errors.percent(texts(talk)), "%");
        report.atMost(
                "False turns, " + noise.size() + " clips of noise and music",
                noise.stream().mapToInt(clip -> of(clip).size()).sum(),
                1,
                "");
        report.figure("LibriSpeech clips cut in two or more", cut(read), "of " + read.size());
        report.figure("Clips of meetings cut in two or more", cut(talk), "of " + talk.size());
        report.spread("Last speech to the end of the turn", endings(read), "ms");
    }

    private void play(BenchStudio studio, Queue<Clip> waiting) {
        for (Clip clip = waiting.poll(); clip != null; clip = waiting.poll()) {
            // A call for each clip, since the studio learns how each caller pauses.
            Call call = studio.callOnAir();
            call.sayAndWait(Sound.silence(SETTLING).then(clip.sound()).then(Sound.silence(SETTLING)));
            Wait.until("the last turn of " + clip.name(), () -> {
                List<JsonNode> floor = floorEvents(studio, call);
                return floor.isEmpty()
                        || !floor.get(floor.size() - 1).path("type").asText().equals("speech_started");
            });
            List<JsonNode> ended = floorEvents(studio, call).stream()
                    .filter(message -> message.path("type").asText().equals("turn_ended"))
                    .toList();
            turns.put(clip, ended);
            call.hangUp();
            if (verbose) {
                System.out.println(clip.name() + "\t" + text(clip, " | "));
            }
        }
    }

    private static List<JsonNode> floorEvents(BenchStudio studio, Call call) {
        return studio.events().all().stream()
                .filter(message -> FLOOR_EVENTS.contains(message.path("type").asText()))
                .filter(message -> message.findPath("leg").asText().equals(call.sid()))
                .toList();
    }

    private List<Clip> played(Predicate<Clip> kind) {
        return turns.keySet().stream().filter(kind).toList();
    }

    private List<JsonNode> of(Clip clip) {
        return turns.getOrDefault(clip, List.of());
    }

    private String text(Clip clip, String between) {
        return of(clip).stream()
                .map(message -> message.at("/data/turn/text").asText())
                .collect(Collectors.joining(between));
    }

    private Map<Clip, String> texts(List<Clip> clips) {
        return clips.stream().collect(Collectors.toMap(clip -> clip, clip -> text(clip, " ")));
    }

    private long cut(List<Clip> clips) {
        return clips.stream().filter(clip -> of(clip).size() > 1).count();
    }

    private List<Long> endings(List<Clip> clips) {
        return clips.stream()
                .map(this::of)
                .filter(ended -> !ended.isEmpty())
                .map(ended -> ended.get(ended.size() - 1))
                .map(last -> Duration.between(
                                Instant.parse(last.at("/data/turn/end").asText()),
                                Instant.parse(last.path("time").asText()))
                        .toMillis())
                .toList();
    }
}

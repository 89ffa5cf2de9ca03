package org.openlines.bench.reply;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Home;
import org.openlines.bench.Python;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.bench.speech.Clip;
import org.openlines.bench.speech.ClipsOption;
import org.openlines.bench.speech.WordErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How long a caller waits for an AI, at the carrier's socket, on Open Lines and on Pipecat in turn. */
@Command(name = "reply", description = "How soon an AI answers and stops, beside Pipecat.", showDefaultValues = true)
public final class ReplyBench implements Callable<Integer> {
    private static final int LONG_CLIPS = 9;
    private static final int CUT_INS = 5;

    enum Scenario {
        LOCAL,
        PERSONA,
        FOUR,
        PAUSES,
        HOSTED,
        CUT,
        MANY
    }

    enum Who {
        OPENLINES,
        PIPECAT
    }

    @Mixin
    StudioOption studioOption = new StudioOption();

    @Mixin
    ClipsOption clipsOption = new ClipsOption();

    @Parameters(paramLabel = "SCENARIO", description = "Any of these, which run in the order given.")
    List<Scenario> scenarios = List.of(Scenario.values());

    @Option(names = "--sides", split = ",", paramLabel = "SIDE", description = "Who is called.")
    List<Who> who = List.of(Who.values());

    @Option(names = "--clips", paramLabel = "N", description = "Clips in a scenario; at most 9 for pauses, 5 for cut.")
    int clips = 9;

    @Option(names = "--calls", split = ",", paramLabel = "N", description = "Calls at once in many, up to 100.")
    List<Integer> calls = List.of(10, 20, 60);

    @Option(names = "--turns", paramLabel = "N", description = "Turns of each call in many; four has one more.")
    int turns = 2;

    @Option(names = "--warm-up", paramLabel = "N", description = "Uncounted turns, for each side and kind of speech.")
    int warmUp = 2;

    @Option(names = "--out", paramLabel = "FOLDER", description = "For turns.tsv, reply.svg and pipecat.log.")
    Path out = Home.product().resolve("target/bench");

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<Side> sides = new ArrayList<>();
    private @Nullable Side persona;
    private @Nullable Python pipecat;

    @Override
    public Integer call() throws Exception {
        check();
        Repertoire repertoire = Repertoire.of(clipsOption.load(Clip::isLibriSpeech));
        List<Utterance> usual = repertoire.usual(clips);
        List<Utterance> warming = repertoire.besides(usual, warmUp);
        List<Utterance> cutting = repertoire.shortest(Math.min(clips, CUT_INS));
        Files.createDirectories(out);
        WordErrors errors = new WordErrors();
        try {
            StandIns standIns = keep(new StandIns(Stream.of(usual, warming, cutting)
                    .flatMap(List::stream)
                    .distinct()
                    .toList()));
            Report report = new Report();
            openSides(standIns);
            Scores scores = new Scores(report, errors, out.resolve("turns.tsv"));
            Contest contest =
                    new Contest(sides, new Callers(warming), standIns, report, scores, out.resolve("reply.svg"));
            for (Scenario scenario : scenarios) {
                switch (scenario) {
                    case LOCAL -> contest.local(usual);
                    case PERSONA -> {
                        if (persona != null) {
                            contest.persona(persona, usual);
                        }
                    }
                    case FOUR -> contest.four(usual, repertoire.usual(turns + 1), turns + 1);
                    case PAUSES -> contest.pauses(repertoire.longest(Math.min(clips, LONG_CLIPS)));
                    case HOSTED -> contest.hosted(usual);
                    case CUT -> contest.cutIn(cutting);
                    case MANY -> many(contest, standIns, usual);
                }
            }
            System.out.println("Every turn is in " + out.resolve("turns.tsv") + ".");
            return report.exitCode();
        } finally {
            while (!opened.isEmpty()) {
                opened.pop().close();
            }
        }
    }

    private void check() {
        if (clips < 1 || turns < 1 || turns > 100 || warmUp < 0) {
            throw new IllegalArgumentException(
                    "--clips must be at least 1, --turns from 1 to 100, and --warm-up at least 0.");
        }
        if (!calls.equals(calls.stream().sorted().distinct().toList())
                || calls.stream().anyMatch(count -> count < 1 || count > AgentSide.MOST_CALLS)) {
            throw new IllegalArgumentException("--calls takes rising numbers from 1 to 100, such as 10,20,60.");
        }
        if (!who.contains(Who.OPENLINES) && Set.copyOf(scenarios).equals(Set.of(Scenario.PERSONA))) {
            throw new IllegalArgumentException("Only Open Lines has personas. Add openlines to --sides.");
        }
    }

    private void openSides(StandIns standIns) throws IOException, InterruptedException {
        if (who.contains(Who.PIPECAT)) {
            pipecat = PipecatSide.install();
            Files.deleteIfExists(out.resolve("pipecat.log"));
            System.out.println("The peer is Pipecat " + PipecatSide.VERSION + ".");
        }
        if (who.contains(Who.OPENLINES)) {
            BenchStudio studio = keep(studioOption.open(Map.of()));
            AgentSide agent = keep(new AgentSide(studio, standIns));
            sides.add(agent);
            persona = new PersonaSide(studio, agent, standIns);
        }
        if (pipecat != null) {
            sides.add(newPeer(standIns));
        }
    }

    private void many(Contest contest, StandIns standIns, List<Utterance> usual) throws IOException {
        contest.many(calls, usual, turns);
        if (pipecat != null) {
            List<Side> processes = new ArrayList<>();
            while (processes.size() < Runtime.getRuntime().availableProcessors()) {
                processes.add(newPeer(standIns));
            }
            contest.many(new Pool("Pipecat in " + processes.size() + " processes", processes), calls, usual, turns);
        }
    }

    private Side newPeer(StandIns standIns) throws IOException {
        return keep(new PipecatSide(Objects.requireNonNull(pipecat), standIns, out.resolve("pipecat.log")));
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }
}

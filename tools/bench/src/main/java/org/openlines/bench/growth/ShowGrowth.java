package org.openlines.bench.growth;

import static org.openlines.bench.growth.Costs.Work.SAME;
import static org.openlines.bench.growth.Costs.Work.TENFOLD;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;

/**
 * A show against one a tenth as long. Calls and typed turns come far faster than in life, while the recording can only
 * grow in real time. The long show goes first, so that code which is still warming up counts against it.
 */
final class ShowGrowth {
    private static final Duration PER_CALL = Duration.ofSeconds(2);
    private static final Duration LONGEST_EXPORT = Duration.ofMinutes(30);
    private static final int TURNS_PER_CALL = 5;
    private static final int READINGS = 9;
    private static final String REMARK =
            ", and I have to say that I have never heard anything quite like it on this show.";
    private static final String SUMMARY =
            "The caller rang about a neighbour's hedge, which has grown over the fence and"
                    + " shades the whole garden. The host advised a friendly word before any letter, and the caller agreed.";
    private static final List<String> TEXT_EXPORTS =
            List.of("transcript.vtt", "chapters.json", "notes.md", "calls.csv");
    private static final List<String> AUDIO_EXPORTS = List.of("episode.mp3", "stems.zip");

    private final BenchStudio studio;
    private final Path dataDir;
    private final Api api;
    private final Sound callersWords;

    ShowGrowth(BenchStudio studio, Path dataDir, Sound callersWords) {
        this.dataDir = dataDir;
        this.studio = studio;
        this.api = studio.api();
        this.callersWords = callersWords.at(8_000);
    }

    /** @param calls in the short show */
    void run(int calls, Report report) throws IOException {
        System.out.println("A show of " + calls + " calls, and one of " + calls * Costs.FACTOR);
        studio.model().when("Summarise", "", Reply.say(SUMMARY));
        api.post("/api/session/ai-mode", "mode", "manual");
        api.post("/api/session/reset");
        show(2, 2, "To warm up", report);
        Costs longer = show(calls * Costs.FACTOR, calls, "The long show", report);
        longer.judge(show(calls, calls, "The short show", report), report);
    }

    /** @param timed how many of the last calls have their turns timed */
    private Costs show(int calls, int timed, String name, Report report) throws IOException {
        Costs costs = new Costs();
        String id = api.get("/api/session").path("id").asText();
        Duration before = studio.usage().processorTime();
        api.post("/api/call/" + api.get("/api/callers").at("/callers/0/key").asText());
        long began = System.nanoTime();
        for (int call = 0; call < calls; call++) {
            segment(call, call < calls - timed ? new Costs() : costs);
            Wait.sleep(PER_CALL.multipliedBy(call + 1L).minusNanos(System.nanoTime() - began));
        }
        costs.add(
                "Processor time",
                TENFOLD,
                studio.usage().processorTime().minus(before).toMillis() / 1e3,
                "s");
        readLive(costs);
        api.post("/api/hangup");
        api.post("/api/session/reset");
        String show = "/api/shows/" + id;
        report.note(
                "  " + name,
                "%d turns, %d s recorded"
                        .formatted(
                                api.get(show + "/transcript").path("turns").size(),
                                api.get(show + "/audio/info")
                                        .path("recorded_seconds")
                                        .asInt()));
        costs.add("The recording", TENFOLD, megabytes(dataDir.resolve("audio/shows/" + id)), "MB");
        for (int i = 0; i < READINGS; i++) {
            TEXT_EXPORTS.forEach(file -> costs.time(file, TENFOLD, () -> export(show, file)));
        }
        AUDIO_EXPORTS.forEach(file -> costs.time(file, TENFOLD, () -> export(show, file)));
        studio.carrier().forgetEnded();
        studio.events().forget();
        return costs;
    }

    /** The host types to a persona, and then takes a caller who says a few words. */
    private void segment(int number, Costs costs) {
        for (int turn = 0; turn < TURNS_PER_CALL; turn++) {
            String text = "That makes point " + turn + " of story " + number + REMARK;
            costs.time("A typed turn and its answer", SAME, () -> type(text));
        }
        Call call = studio.callOnAir();
        call.sayAndWait(callersWords);
        call.hangUp();
    }

    /** The last caller's words may be transcribed just now, and cut the answer off. */
    private void type(String text) {
        Api.Response answer = api.send("POST", "/api/chat", "text", text);
        if (answer.status() != 409) {
            answer.ok();
        }
    }

    private void readLive(Costs costs) {
        String question = "And what do you make of all that, at " + System.nanoTime() + "?";
        Wait.until(
                "an answer",
                () -> api.send("POST", "/api/chat", "text", question).status() == 200);
        String prompt =
                studio.model().await(chat -> chat.last().contains(question)).text();
        costs.add("A persona's prompt", TENFOLD, prompt.length(), "characters");
        costs.add("A console's snapshot", SAME, Snapshot.kilobytes(api), "KB");
        for (int i = 0; i < READINGS; i++) {
            costs.time(
                    "The whole transcript",
                    TENFOLD,
                    () -> api.send("GET", "/api/transcript").ok());
            costs.time(
                    "Its last 50 turns",
                    SAME,
                    () -> api.send("GET", "/api/transcript?last=50").ok());
            costs.time(
                    "The show's costs",
                    TENFOLD,
                    () -> api.send("GET", "/api/costs").ok());
        }
    }

    private void export(String show, String file) {
        Wait.value(
                () -> file,
                LONGEST_EXPORT,
                () -> Optional.of(api.send("GET", show + "/export/" + file).ok())
                        .filter(answer -> answer.status() == 200));
    }

    private static double megabytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum() / 1e6;
        }
    }
}

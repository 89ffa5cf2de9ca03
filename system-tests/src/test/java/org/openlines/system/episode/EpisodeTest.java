package org.openlines.system.episode;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.sound.SoundFiles;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** One short show, and everything that is made of it. */
class EpisodeTest extends SystemTest {
    private static final String NAME = "<img src=x onerror=alert(1)>";

    @TempDir
    Path folder;

    private String show;

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void aShowBecomesAnEpisodeFromWhichACallerCanBeErased() throws Exception {
        Sound phrase = studio.speech(Phrases.WEATHER).trimmed();
        api.post("/api/session/reset");
        BrowserLeg host = studio.host();
        Call caller = studio.call();
        api.patch("/api/calls/" + caller.sid(), "name", NAME);
        studio.take(caller);
        show = "/api/shows/" + events.state("show").orElseThrow().path("id").asText();
        sound(host, caller, TONE_A);
        api.post("/api/recording/pause");
        studio.undoLater(() -> api.post("/api/recording/resume"));
        sound(host, caller, TONE_C);
        api.post("/api/recording/resume");
        host.heard().next(ofMillis(700));
        caller.sayAndWait(phrase);
        studio.awaitTurn(caller.sid(), "weather");
        caller.hangUp();
        studio.awaitState(caller.sid(), "ended");
        api.post("/api/session/reset");

        assertThat(api.send("GET", show + "/export/episode.mp3").status()).isEqualTo(202);
        Path mp3 = Files.write(folder.resolve("episode.mp3"), export("episode.mp3"));
        checkEpisode(mp3, phrase);
        checkStemsAndTexts(caller);
        checkPlayback();

        assertThat(api.post("/api/calls/" + caller.sid() + "/erase")
                        .path("services")
                        .path("audio-router")
                        .path("tracks")
                        .asInt())
                .isEqualTo(1);
        Sound left = Sound.fromWav(api.send("GET", show + "/audio").ok().bytes());
        assertThat(left.peakLevel(TONE_A)).as("the host").isGreaterThan(Sound.AUDIBLE_DB);
        assertThat(left.slice(left.length().minus(phrase.length()), left.length())
                        .loudness())
                .isLessThan(-90);
        assertThat(unzip(export("stems.zip")).keySet())
                .containsExactly("01-Host.wav", "programme.wav", "episode.rpp", "labels.txt");
    }

    private static void sound(BrowserLeg host, Call caller, double hertz) {
        host.hum(hertz);
        caller.heard().awaitTone(hertz);
        host.silence();
        caller.heard().awaitNoTone(hertz);
    }

    private void checkEpisode(Path mp3, Sound phrase) throws Exception {
        Process meter = new ProcessBuilder(
                        Loader.load(ffmpeg.class),
                        "-nostats",
                        "-i",
                        mp3.toString(),
                        "-af",
                        "ebur128=peak=true:framelog=quiet",
                        "-f",
                        "null",
                        "-")
                .redirectErrorStream(true)
                .start();
        String report = new String(meter.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(figure(report, "I:")).isCloseTo(-16, within(1.0));
        assertThat(figure(report, "Peak:")).isLessThanOrEqualTo(-1);
        assertThat(report).contains("Chapter #0:0", NAME);
        assertThat(events.seen("export_progressed"))
                .anyMatch(event -> event.path("progress").asDouble() == 1);

        Sound episode = SoundFiles.read(mp3);
        JsonNode turn = Trees.list(api.get(show + "/export/transcript.json").path("segments")).stream()
                .filter(segment -> segment.path("body").asText().contains("weather"))
                .findFirst()
                .orElseThrow();
        Duration start = ofMillis(Math.round(1_000 * turn.path("startTime").asDouble()));
        assertThat(episode.slice(start.minusMillis(400), start.minusMillis(150)).loudness())
                .as("before the turn")
                .isLessThan(Sound.AUDIBLE_DB);
        assertThat(episode.slice(start, start.plusMillis(600)).loudness())
                .as("at the turn")
                .isGreaterThan(-30);
        // The episode is made loud, so the edges of other sounds can show faintly at the second tone's pitch.
        Sound beforeTheTurn = episode.slice(Duration.ZERO, start.minusMillis(150));
        assertThat(beforeTheTurn.peakLevel(TONE_C))
                .as("what was said in the pause")
                .isLessThan(beforeTheTurn.peakLevel(TONE_A) - 20);
        assertThat(episode.length()).isGreaterThan(start.plus(phrase.length()).minusMillis(300));
    }

    private void checkStemsAndTexts(Call caller) throws IOException {
        Map<String, byte[]> stems = unzip(export("stems.zip"));
        assertThat(stems).containsKeys("01-Host.wav", "02-img-src-x-onerror-alert-1.wav");
        assertThat(stems.get("01-Host.wav")).hasSameSizeAs(stems.get("02-img-src-x-onerror-alert-1.wav"));
        assertThat(text("transcript.vtt"))
                .startsWith("WEBVTT")
                .contains("<v &lt;img", "weather")
                .doesNotContain("<img");
        assertThat(text("transcript.srt")).contains(" --> ", "weather").doesNotContain("<img");
        assertThat(text("transcript.txt")).contains(NAME + ": ");
        assertThat(text("notes.md")).contains("&lt;img").doesNotContain("<img");
        assertThat(text("calls.csv")).contains(caller.sid());
        assertThat(api.get(show + "/export/chapters.json").findValuesAsText("title"))
                .contains(NAME);
        assertThat(export("call-" + caller.sid() + ".mp3")).startsWith('I', 'D', '3');
        assertThat(api.send("GET", show + "/export/secrets.txt").status()).isEqualTo(404);
        assertThat(api.send("GET", "/api/shows/none/export/episode.mp3").status())
                .isEqualTo(404);
    }

    private void checkPlayback() {
        byte[] whole = api.send("GET", show + "/audio").ok().bytes();
        Api.Response part = api.withHeader("Range", "bytes=600-300000").send("GET", show + "/audio");
        assertThat(part.status()).isEqualTo(206);
        assertThat(part.header("Content-Range")).isEqualTo("bytes 600-300000/" + whole.length);
        assertThat(part.bytes()).isEqualTo(Arrays.copyOfRange(whole, 600, 300_001));
    }

    private String text(String file) {
        return new String(export(file), StandardCharsets.UTF_8);
    }

    private byte[] export(String file) {
        return Wait.value(() -> file, ofSeconds(60), () -> {
            Api.Response answer = api.send("GET", show + "/export/" + file).ok();
            Wait.sleep(ofMillis(answer.status() == 202 ? 250 : 0));
            return answer.status() == 202 ? Optional.empty() : Optional.of(answer.bytes());
        });
    }

    private static Map<String, byte[]> unzip(byte[] zip) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                files.put(entry.getName(), in.readAllBytes());
            }
        }
        return files;
    }

    private static double figure(String report, String label) {
        Matcher found = Pattern.compile("\\s" + label + "\\s+(-?[\\d.]+)")
                .matcher(report.substring(report.lastIndexOf("Summary")));
        assertThat(found.find()).as(report).isTrue();
        return Double.parseDouble(found.group(1));
    }
}

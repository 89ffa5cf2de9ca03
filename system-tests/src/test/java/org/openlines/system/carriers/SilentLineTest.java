package org.openlines.system.carriers;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.sound.SoundFiles;
import org.openlines.system.harness.Phrases;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** Carriers that send nothing while the caller is silent. */
class SilentLineTest extends CarrierTest {
    @Test
    void oneWordIsATurnEvenWhenTheFramesStopAndHissIsNone() {
        Sound yes = studio.speech(Phrases.YES);
        Call hissing = studio.callOnAir();
        Call brief = studio.callOnAir(Quirk.NO_FRAMES_IN_SILENCE);
        short[] noise = new short[12_000];
        Random random = new Random(1);
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (short) (2_000 * random.nextGaussian());
        }

        hissing.say(new Sound(noise, 8_000));
        brief.say(Sound.silence(Duration.ofMillis(500)).then(yes));

        // Any word will do: out of context, Piper's "yes" is sometimes heard as another.
        JsonNode turn = studio.awaitTurn(brief.sid(), "");
        Instant showStart =
                Instant.parse(api.get("/api/transcript").path("started_at").asText());
        assertThat(turn.path("start").asDouble())
                .isBetween(0.0, turn.path("end").asDouble());
        assertThat(turn.path("end").asDouble())
                .isLessThan(Duration.between(showStart, Instant.now()).toMillis() / 1000.0);
        assertThat(events.seen("speech_started"))
                .noneMatch(event -> event.path("leg").asText().equals(hissing.sid()));
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void withNoFramesInSilenceTheTurnStillEndsAndTheRecordingKeepsTime(@TempDir Path folder) {
        Sound weather = studio.speech(Phrases.WEATHER);
        Sound garden = studio.speech(Phrases.GARDEN);
        Duration pause = ofSeconds(3);
        onEachCarrier(dialect -> {
            Call call = callOnAir(dialect, Quirk.NO_FRAMES_IN_SILENCE);

            call.sayAndWait(Sound.silence(ofMillis(500)).then(weather));
            Wait.sleep(pause);
            call.sayAndWait(garden);

            JsonNode second = studio.awaitTurn(call.sid(), "garden");
            JsonNode first = studio.awaitTurn(call.sid(), "weather");
            assertThat(second.path("start").asDouble() - first.path("start").asDouble())
                    .isCloseTo(weather.length().plus(pause).toMillis() / 1000.0, within(1.0));
            assertThat(track(call, second.path("show_id").asText(), folder)
                            .trimmed()
                            .length())
                    .isCloseTo(weather.length().plus(pause).plus(garden.length()), ofSeconds(1));
        });
    }

    private Sound track(Call call, String showId, Path folder) {
        byte[] wav = api.send("GET", "/api/shows/" + showId + "/audio/tracks/" + call.sid())
                .ok()
                .bytes();
        try {
            return SoundFiles.read(Files.write(folder.resolve(call.from() + ".wav"), wav));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

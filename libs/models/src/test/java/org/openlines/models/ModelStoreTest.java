package org.openlines.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Settings;

class ModelStoreTest {
    private static final String SILERO = "onnx-community/silero-vad/resolve/main/onnx/model.onnx";

    private final Hub hub = new Hub();
    private final List<Long> progress = new CopyOnWriteArrayList<>();

    @TempDir
    Path cache;

    ModelStoreTest() throws IOException {}

    @AfterEach
    void stop() {
        hub.close();
    }

    @Test
    void withoutPipSileroComesFromTheHubOnceHoweverManyAsk() {
        List<Path> files =
                IntStream.range(0, 8).parallel().mapToObj(i -> store().silero()).toList();

        assertThat(files).allSatisfy(file -> assertThat(file).hasBinaryContent(Hub.WEIGHTS));
        assertThat(hub.requests).containsExactly(SILERO);
        assertThat(progress).isSorted().endsWith((long) Hub.WEIGHTS.length);
    }

    @Test
    void aBrokenConnectionIsResumedWhereItBroke() {
        hub.breakAfterBytes = 120_000;

        assertThat(store().silero()).hasBinaryContent(Hub.WEIGHTS);
        assertThat(hub.requests).containsExactly(SILERO, SILERO + " bytes=120000-", SILERO + " bytes=240000-");
    }

    @Test
    void anEarlierRunsPartIsNotDoubledByAServerThatIgnoresRanges() throws IOException {
        Files.write(
                Files.createDirectories(cache.resolve("silero")).resolve("silero_vad.onnx.part"),
                Arrays.copyOf(Hub.WEIGHTS, 500));
        hub.honoursRanges = false;

        assertThat(store().silero()).hasBinaryContent(Hub.WEIGHTS);
        assertThat(hub.requests).containsExactly(SILERO + " bytes=500-");
    }

    @Test
    void weightsWithTheWrongChecksumAreNeverKept() {
        assertThatThrownBy(() -> store().whisper()).hasMessageContainingAll("openai/whisper-base", "checksum");

        assertThat(cache.resolve("whisper/openai--whisper-base")).isDirectoryNotContaining("glob:**safetensors*");
    }

    @Test
    void aSignInPageIsNotTakenForAModelsFile() {
        hub.json = "<html>Welcome to the hotel's network</html>".getBytes(StandardCharsets.UTF_8);

        assertThatThrownBy(() -> store().voices())
                .hasMessageContainingAll("en_US-ljspeech-medium", "not the published one");
    }

    @Test
    void anyRepositoryCanBeNamedAndIsThenThereOffline() {
        ModelStore store = store("OPENLINES_WHISPER_MODEL", "someone/whisper-own");
        assertThat(store.missing()).contains("someone/whisper-own", "Silero");
        assertThat(hub.requests).isEmpty();

        Path folder = store.whisper();
        hub.close();

        assertThat(store.whisper().resolve("model.safetensors")).hasBinaryContent(Hub.WEIGHTS);
        assertThat(store.missing()).doesNotContain("someone/whisper-own");
        assertThat(store("OPENLINES_WHISPER_MODEL", folder.toString()).whisper())
                .isEqualTo(folder);
    }

    @Test
    void eachFailureNamesItsCauseAndMend() {
        assertThatThrownBy(
                        () -> store("OPENLINES_WHISPER_MODEL", "nobody/nothing").whisper())
                .hasMessageContainingAll("404", "Check the name");
        assertThatThrownBy(() -> store("OPENLINES_WHISPER_MODEL", "huge").whisper())
                .hasMessageContainingAll("huge", "tiny, base, small");
        assertThatThrownBy(
                        () -> store("OPENLINES_VAD_MODEL", cache.resolve("none").toString())
                                .silero())
                .hasMessageContaining("no readable file");
        hub.close();
        assertThatThrownBy(() -> store().silero())
                .isInstanceOf(ModelUnavailable.class)
                .hasMessageContainingAll("Silero", "network", "OPENLINES_VAD_MODEL");
    }

    private ModelStore store() {
        return store("OPENLINES_WHISPER_MODEL", "");
    }

    private ModelStore store(String name, String value) {
        var settings =
                new Settings(Map.of("OPENLINES_MODELS_DIR", cache.toString(), "HF_ENDPOINT", hub.url(), name, value));
        return new ModelStore(settings, (file, done, total) -> progress.add(done));
    }
}

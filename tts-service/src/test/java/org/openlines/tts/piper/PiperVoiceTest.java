package org.openlines.tts.piper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Settings;
import org.openlines.models.ModelStore;

class PiperVoiceTest {
    private static final String SENTENCE = "Good evening, how can I help?";

    @Test
    void eachClauseKeepsItsPunctuation() throws IOException {
        assertThat(Espeak.get().phonemes("Yes, no: so; oh! Me? Now.", "en-us"))
                .isEqualTo("jˈɛs, nˈoʊ: sˈoʊ; ˈoʊ! mˈiː? nˈaʊ.");
    }

    @Test
    void anUnknownLanguageIsNamedAndSpoilsNoOther() throws IOException {
        assertThatThrownBy(() -> Espeak.get().phonemes("Yes", "xx-none")).hasMessageContaining("xx-none");
        assertThat(Espeak.get().phonemes("Yes", "en-us")).isEqualTo("jˈɛs");
    }

    @Test
    void aFileThatIsNoVoiceIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("empty.onnx"));

        assertThatThrownBy(() -> new VoiceGraph(file)).hasMessageContaining("empty.onnx is not a Piper voice");
    }

    @Test
    void aSentenceIsTheSameEachTimeAndInPiecesAndFollowsTheTempo() throws IOException, OrtException {
        Path file = new ModelStore(new Settings(System.getenv()))
                .voicesDir()
                .resolve(ModelStore.DEFAULT_VOICES.get(0) + ".onnx");
        assumeTrue(Files.exists(file), "The default voice has not been fetched yet");
        PiperVoice voice = new PiperVoice(file, Espeak.get());
        PiperVoice.Plan plan = voice.plan(SENTENCE, 1);
        float[] whole = voice.sound(plan, 0, plan.frames());

        PiperVoice.Plan again = voice.plan(SENTENCE, 1);
        FloatBuffer joined = FloatBuffer.allocate(whole.length);
        for (int from = 0; from < again.frames(); from += 40) {
            joined.put(voice.sound(again, from, Math.min(again.frames(), from + 40)));
        }

        assertThat((double) whole.length / voice.rate()).isBetween(1.2, 3.0);
        assertThat(LoudnessNormalizer.gainFor(whole)).isBetween(0.3f, 3f);
        assertThat(joined.array()).containsExactly(whole, within(0.001f));
        assertThat((double) plan.frames() / voice.plan(SENTENCE, 1.25).frames()).isBetween(1.05, 1.3);
    }
}

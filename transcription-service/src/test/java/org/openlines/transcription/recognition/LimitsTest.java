package org.openlines.transcription.recognition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.testing.Limit;
import org.openlines.transcription.whisper.Whisper;

class LimitsTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPhraseFailsOnceMoreThanTheMostSpeechWaitsForWhisper() {
        CompletableFuture<Boolean> busy = new CompletableFuture<>();
        CompletableFuture<Whisper.Result> result = new CompletableFuture<>();
        LocalWhisper whisper = new LocalWhisper(
                Set.of("en"),
                (request, cancellation) -> {
                    busy.complete(true);
                    return result.join();
                },
                waited -> {});
        PhraseAudio second = SttProviderFixture.speech(1, 1_000, PhraseAudio.Urgency.ON_AIR);
        List<CompletableFuture<RecognitionResult>> taken = new ArrayList<>(List.of(whisper.transcribe(second)));
        busy.join();
        for (int i = 0; i < Limit.longest("Speech waiting for Whisper").toSeconds(); i++) {
            taken.add(whisper.transcribe(second));
        }
        taken.add(whisper.transcribe(SttProviderFixture.speech(2, 20, PhraseAudio.Urgency.ON_AIR)));

        CompletableFuture<RecognitionResult> refused = whisper.transcribe(second);
        result.complete(new Whisper.Result("Heard.", 0, 0));

        assertThatThrownBy(refused::join).hasMessageContaining("speech waiting");
        assertThat(taken).allMatch(words -> words.join().text().equals("Heard."));
        assertThat(whisper.transcribe(second).join().text()).isEqualTo("Heard.");
    }
}

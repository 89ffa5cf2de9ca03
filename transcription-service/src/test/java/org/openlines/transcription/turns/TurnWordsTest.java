package org.openlines.transcription.turns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.testing.Limit;
import org.openlines.transcription.recognition.RecognitionHints;
import org.openlines.transcription.recognition.RecognitionResult;

class TurnWordsTest {
    private static final RecognitionHints NONE = new RecognitionHints("en", List.of());
    private static final int CLEAR_MS = 600;
    private static final int FAINT_MS = 64;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "My number is, um...",
                "My number is um.",
                "My number is 555.",
                "I called because.",
                "First,",
                "Let me think.",
                "Was it uh?"
            })
    void unfinished(String text) {
        assertThat(EndOfTurnWords.pauseMs(text)).isEqualTo(EndOfTurnWords.UNFINISHED_MS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "What is it for?",
                "Who are they?",
                "¿Dónde está?",
                "何時ですか？",
                "Yes.",
                "no, thanks",
                "It broke.",
                "My number is 212-555-0142."
            })
    void finished(String text) {
        assertThat(EndOfTurnWords.pauseMs(text)).isLessThanOrEqualTo(EndOfTurnWords.SENTENCE_MS);
    }

    @Test
    void aPhraseIsCutOneCharacterBeyondItsLimit() {
        int most = Limit.most("Words of one phrase");
        StringBuilder counting = new StringBuilder();
        for (int i = 0; counting.length() < most; i++) {
            counting.append("word").append(i).append(' ');
        }
        String longest = counting.substring(0, most - 1) + "x";

        assertThat(HallucinationFilter.remove(RecognitionResult.of(longest), NONE, CLEAR_MS))
                .isEqualTo(longest);
        assertThat(HallucinationFilter.remove(RecognitionResult.of(longest + "y"), NONE, CLEAR_MS))
                .isEqualTo(longest);
    }

    @Test
    void murmursAreNoWords() {
        assertThat(List.of("Mm-hmm.", "Mhm", "Uh-huh.", "Hmm...", "Ahem!")).allMatch(EndOfTurnWords::isMurmur);
        assertThat(List.of("Yes.", "Um, wait.", "Mum", "Ham")).noneMatch(EndOfTurnWords::isMurmur);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[BLANK_AUDIO]", "(upbeat music)", "♪♪", " . ", "*sneezes*"})
    void namesOfSoundsAreDropped(String text) {
        assertThat(HallucinationFilter.remove(RecognitionResult.of(text), NONE, CLEAR_MS))
                .isEmpty();
    }

    @Test
    void aStockPhraseGoesOnlyWhenThereWasHardlyAVoice() {
        assertThat(HallucinationFilter.remove(RecognitionResult.of("Thank you."), NONE, FAINT_MS))
                .isEmpty();
        assertThat(HallucinationFilter.remove(RecognitionResult.of("Thank you."), NONE, CLEAR_MS))
                .isEqualTo("Thank you.");
        assertThat(HallucinationFilter.remove(new RecognitionResult("Yes.", 0.7, -0.5), NONE, FAINT_MS))
                .isEqualTo("Yes.");
    }

    @Test
    void guessesLoopsAndRepeatedHintsGo() {
        RecognitionHints hints = new RecognitionHints("en", List.of("Ann", "Bo", "Cy"));

        assertThat(HallucinationFilter.remove(new RecognitionResult("I'm going to the car.", 0.75, -2), NONE, CLEAR_MS))
                .isEmpty();
        assertThat(HallucinationFilter.remove(RecognitionResult.of("oh no, ".repeat(20) + "stop"), NONE, CLEAR_MS))
                .isEqualTo("oh no, stop");
        assertThat(HallucinationFilter.remove(RecognitionResult.of("Ann, Bo, Cy."), hints, CLEAR_MS))
                .isEmpty();
        assertThat(HallucinationFilter.remove(RecognitionResult.of("Ann. 000 000 000 000 000 000"), hints, CLEAR_MS))
                .hasSize(28);
    }

    @Property(tries = 300, seed = "3")
    void anyTextIsJudged(@ForAll String text) {
        String kept = HallucinationFilter.remove(RecognitionResult.of(text), NONE, CLEAR_MS);

        assertThat(kept).doesNotContain("\0", "\n");
        assertThat(EndOfTurnWords.pauseMs(kept)).isBetween(EndOfTurnWords.QUESTION_MS, EndOfTurnWords.UNFINISHED_MS);
    }
}

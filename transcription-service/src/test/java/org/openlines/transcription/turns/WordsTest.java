package org.openlines.transcription.turns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.testing.Limit;
import org.openlines.transcription.recognition.Hints;
import org.openlines.transcription.recognition.Words;

class WordsTest {
    private static final Hints NONE = new Hints("en", List.of());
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
        assertThat(Endings.pauseMs(text)).isEqualTo(Endings.UNFINISHED_MS);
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
        assertThat(Endings.pauseMs(text)).isLessThanOrEqualTo(Endings.SENTENCE_MS);
    }

    @Test
    void aPhraseIsCutOneCharacterBeyondItsLimit() {
        int most = Limit.most("Words of one phrase");
        StringBuilder counting = new StringBuilder();
        for (int i = 0; counting.length() < most; i++) {
            counting.append("word").append(i).append(' ');
        }
        String longest = counting.substring(0, most - 1) + "x";

        assertThat(Inventions.remove(Words.of(longest), NONE, CLEAR_MS)).isEqualTo(longest);
        assertThat(Inventions.remove(Words.of(longest + "y"), NONE, CLEAR_MS)).isEqualTo(longest);
    }

    @Test
    void murmursAreNoWords() {
        assertThat(List.of("Mm-hmm.", "Mhm", "Uh-huh.", "Hmm...", "Ahem!")).allMatch(Endings::isMurmur);
        assertThat(List.of("Yes.", "Um, wait.", "Mum", "Ham")).noneMatch(Endings::isMurmur);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[BLANK_AUDIO]", "(upbeat music)", "♪♪", " . ", "*sneezes*"})
    void namesOfSoundsAreDropped(String text) {
        assertThat(Inventions.remove(Words.of(text), NONE, CLEAR_MS)).isEmpty();
    }

    @Test
    void aStockPhraseGoesOnlyWhenThereWasHardlyAVoice() {
        assertThat(Inventions.remove(Words.of("Thank you."), NONE, FAINT_MS)).isEmpty();
        assertThat(Inventions.remove(Words.of("Thank you."), NONE, CLEAR_MS)).isEqualTo("Thank you.");
        assertThat(Inventions.remove(new Words("Yes.", 0.7, -0.5), NONE, FAINT_MS))
                .isEqualTo("Yes.");
    }

    @Test
    void guessesLoopsAndRepeatedHintsGo() {
        Hints hints = new Hints("en", List.of("Ann", "Bo", "Cy"));

        assertThat(Inventions.remove(new Words("I'm going to the car.", 0.75, -2), NONE, CLEAR_MS))
                .isEmpty();
        assertThat(Inventions.remove(Words.of("oh no, ".repeat(20) + "stop"), NONE, CLEAR_MS))
                .isEqualTo("oh no, stop");
        assertThat(Inventions.remove(Words.of("Ann, Bo, Cy."), hints, CLEAR_MS)).isEmpty();
        assertThat(Inventions.remove(Words.of("Ann. 000 000 000 000 000 000"), hints, CLEAR_MS))
                .hasSize(28);
    }

    @Property(tries = 300, seed = "3")
    void anyTextIsJudged(@ForAll String text) {
        String kept = Inventions.remove(Words.of(text), NONE, CLEAR_MS);

        assertThat(kept).doesNotContain("\0", "\n");
        assertThat(Endings.pauseMs(kept)).isBetween(Endings.QUESTION_MS, Endings.UNFINISHED_MS);
    }
}

package org.openlines.agent.common.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenTextTest {
    @Property(seed = "1", tries = 500)
    void aModelsTextBecomesShortSpeakablePieces(@ForAll Random random) {
        String written = Broken.text(
                random,
                "<think>Hm.</think>## Well, *sighs* Dr. Lee said [this](http://a.invalid) (in 1987)...\n- `ok` 😀 hahaha!");

        assertThat(Parsing.reads(written, BrokenTextTest::pieces))
                .allMatch(piece -> piece.length() <= 240 && !piece.contains("*") && !piece.contains("\0"));
        Parsing.reads(written, ConversationText::isBackchannel);
    }

    /** Every conversation shares the thread that reads it. */
    @Test
    void aChunkOfMegabytesTakesNoLongerThanItsPieces() {
        assertThat(Parsing.reads("word ".repeat(400_000), BrokenTextTest::pieces))
                .hasSizeGreaterThan(8_000);
    }

    @Property(seed = "1", tries = 300)
    void pronunciationsAreKeptAsTheyCanBeReadOrRefused(@ForAll Random random) {
        Parsing.readsOrRefuses(Broken.text(random, "Nguyen = win\r\n\nSQL=sequel"), Problem.class, text -> {
                    Fields fields = new Fields();
                    String kept = PronunciationLines.checked(fields, text);
                    fields.check();
                    return PronunciationLines.parse(kept);
                })
                .ifPresent(spoken -> assertThat(spoken)
                        .allSatisfy((word, sound) ->
                                assertThat(List.of(word, sound)).noneMatch(String::isBlank)));
    }

    private static List<String> pieces(String text) {
        ReplySplitter sentences = new ReplySplitter();
        List<String> pieces = new ArrayList<>(sentences.push(SpeakableText.clean(text)));
        pieces.addAll(sentences.flush());
        return pieces;
    }
}

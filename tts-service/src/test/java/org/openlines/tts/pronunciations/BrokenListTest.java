package org.openlines.tts.pronunciations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Voice;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;
import org.openlines.tts.text.SentenceChunker;
import org.openlines.tts.text.TextNormalizer;

class BrokenListTest {
    @Property(seed = "1", tries = 500)
    void aListIsUsableOnAnyTextOrRefused(@ForAll Random random) {
        String list = Broken.text(random, "# names\nNguyen = win\nC++=see plus plus\r\nZoë=zo-ee $1");
        String words =
                Broken.text(random, "Nguyen paid $4.50 for C++ at 3:05 pm on the 21st, -5°C, (212) 555-0142, 45%.");

        Parsing.readsOrRefuses(list, Problem.class, StudioPronunciations::parse).ifPresent(entries -> {
            Map<String, String> spoken = new HashMap<>();
            entries.forEach(entry -> spoken.put(entry.word(), entry.spoken()));
            assertThat(Parsing.<List<String>>reads(
                            words,
                            text -> SentenceChunker.split(
                                    new TextNormalizer(() -> spoken, () -> "en").of(text, Voice.ANNOUNCER))))
                    .noneMatch(String::isBlank);
        });
    }

    @Test
    void aMegabyteOfBadLinesGetsAShortAnswer() {
        assertThatThrownBy(() -> StudioPronunciations.parse("x\n".repeat(1 << 19)))
                .hasMessage("text has more than 20000 lines.");
    }
}

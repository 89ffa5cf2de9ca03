package org.openlines.agent.common.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeakableTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '^', textBlock = """
            *sighs* I know. ¦ I know.
            I was *so* tired *laughs nervously* that day. ¦ I was so tired that day.
            Yes. *takes a sip of coffee* Go on. ¦ Yes. / Go on.
            (pauses) It is **very** late [static] now. ¦ It is very late now.
            <think>He said (no). *x</think>Fine. ¦ Fine.
            Fine. <THINK>never closed ¦ Fine.
            Great 😀👍🏽 news ❤️! ¦ Great news!
            See [the site](http://example.com/a_b) today. ¦ See the site today.
            ^# Title\\n- one\\n2. two^ ¦ Title / one / two
            Run ```rm -rf``` or `ls` now. ¦ Run or ls now.
            It cost $1,200.50 at 3:30, or (555) 0100. ¦ It cost $1,200.50 at 3:30, / or 555 0100.
            Mr. Lee met Dr. J. Poe in the U.S. today. Really? Yes! ¦ Mr. Lee met Dr. J. Poe in the U.S. today. / Really? / Yes!
            Honestly, I think so, yes. Next, this. ¦ Honestly, / I think so, yes. / Next, this.
            It is 20° and 3 < 4. ¦ It is 20° and 3 4.
            """)
    void speaksOnlyTheWordsWhereverTheChunksAreCut(String written, String spoken) {
        String text = written.replace("\\n", "\n");
        for (int size = 1; size <= text.length(); size++) {
            assertThat(String.join(" / ", pieces(text, size)))
                    .as("chunks of " + size)
                    .isEqualTo(spoken);
        }
    }

    @Property(seed = "7", tries = 400)
    void anyTextComesOutTheSameInAnyChunks(
            @ForAll("markup") String text, @ForAll @IntRange(min = 1, max = 9) int size) {
        SpeakableText cleaner = new SpeakableText();
        StringBuilder out = new StringBuilder();
        chunks(text, size).forEach(chunk -> out.append(cleaner.push(chunk)));

        assertThat(out + cleaner.flush()).isEqualTo(SpeakableText.clean(text)).doesNotContain("*", "`", "😀");
    }

    @Test
    void textWithNoStopsIsStillCut() {
        assertThat(pieces("word ".repeat(1_000), 7)).hasSizeGreaterThan(15).allMatch(piece -> piece.length() <= 240);
    }

    @Provide
    Arbitrary<String> markup() {
        return Arbitraries.of(
                        "*",
                        "**",
                        "_",
                        "(",
                        ")",
                        "[",
                        "]",
                        "<",
                        ">",
                        "<think>",
                        "</think>",
                        "`",
                        "\n",
                        " ",
                        "#",
                        "-",
                        "1",
                        ".",
                        "sighs",
                        "word",
                        "😀")
                .list()
                .ofMaxSize(120)
                .map(parts -> String.join("", parts));
    }

    private static List<String> pieces(String text, int size) {
        SpeakableText cleaner = new SpeakableText();
        ReplySplitter sentences = new ReplySplitter();
        List<String> pieces = new ArrayList<>();
        chunks(text, size).forEach(chunk -> pieces.addAll(sentences.push(cleaner.push(chunk))));
        pieces.addAll(sentences.push(cleaner.flush()));
        pieces.addAll(sentences.flush());
        return pieces;
    }

    private static List<String> chunks(String text, int size) {
        return IntStream.iterate(0, at -> at < text.length(), at -> at + size)
                .mapToObj(at -> text.substring(at, Math.min(text.length(), at + size)))
                .toList();
    }
}

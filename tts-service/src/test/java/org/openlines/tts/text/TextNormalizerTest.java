package org.openlines.tts.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Voice;

class TextNormalizerTest {
    private static final TextNormalizer FORM = new TextNormalizer(
            () -> Map.of(
                    "Nguyen",
                    "win",
                    "New York",
                    "noo york",
                    "New York Times",
                    "the Times",
                    "C++",
                    "see plus plus",
                    "win",
                    "lose",
                    "Zoë",
                    "zo-ee"),
            () -> "en");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            It cost $4.50.                   | It cost four dollars and fifty cents.
            $1, $0.99 or £1,200.01           | one dollar, ninety-nine cents or one thousand two hundred pounds and one penny
            €2.5 million, or $40k            | two point five million euros, or forty thousand dollars
            $5 more                          | five dollars more
            At 3:05 pm, 7am or 9:00.         | At three oh five PM, seven AM or nine o'clock.
            By 2 a.m. we left at 11:30 p.m.  | By two AM we left at eleven thirty PM.
            14:00 and 2 amazing days         | fourteen hundred and two amazing days
            Call (212) 555-0142 or 911.      | Call two one two, five five five, zero one four two or nine one one.
            In 1987, the 1990s and 2005      | In nineteen eighty-seven, the nineteen nineties and two thousand five
            My 21st, in the '80s             | My twenty-first, in the eighties
            12,500 people, 3.14 and 45%      | twelve thousand five hundred people, three point one four and forty-five percent
            -5°C for 3-4 days                | minus five degrees Celsius for three to four days
            Caller #2 has code 007           | Caller number two has code zero zero seven
            Open 24/7, 1/2 price             | Open twenty-four seven, one half price
            An MP3 about COVID-19            | An MP3 about COVID-nineteen
            **So** good 😀                   | So good
            🎉 ...                           | ""
            NGUYEN's in new  york            | win's in noo york
            The New York Times on C++        | The the Times on see plus plus
            Nguyenville winter               | Nguyenville winter
            """)
    void isSaidAsPeopleSayIt(String written, String spoken) {
        assertThat(FORM.of(written, Voice.ANNOUNCER)).isEqualTo(spoken);
    }

    @Test
    void aVoicesOwnPronunciationWinsAndAccentsMatchInEitherForm() {
        assertThat(FORM.of("Nguyen and Zoe\u0308", new Voice(null, "male", 0, Map.of("nguyen", "noo-yen $"))))
                .isEqualTo("noo-yen $ and zo-ee");
    }

    @Test
    void otherLanguagesKeepTheirDigits() {
        assertThat(new TextNormalizer(Map::of, () -> "de").of("Um 3 Uhr", Voice.ANNOUNCER))
                .isEqualTo("Um 3 Uhr");
    }

    @Property(seed = "1", tries = 1_000)
    void anyRunOfDigitsAndSignsIsSayable(
            @ForAll
                    @NumericChars
                    @Chars({'$', '.', ',', ':', '-', '%', '/', ' ', '+', 's', 'm', '('})
                    @StringLength(max = 40)
                    String text) {
        String spoken = FORM.of(text, Voice.ANNOUNCER);

        assertThat(spoken.isEmpty()).isEqualTo(!SentenceChunker.isSpeakable(text));
    }

    @Test
    void sentencesEndWhereAReaderWouldStop() {
        assertThat(SentenceChunker.split("Dr. Ray J. Lee said \"no.\" Why? ... Fine!"))
                .containsExactly("Dr. Ray J. Lee said \"no.\"", "Why?", "Fine!");
    }

    @Property(seed = "1", tries = 200)
    void longTextIsCutSmallAndLosesNoLetter(
            @ForAll @Chars({'a', 'b', 'c', 'd', ' ', ',', '.'}) @StringLength(max = 900) String text) {
        List<String> parts = SentenceChunker.split(text);

        assertThat(parts).allMatch(part -> part.length() <= SentenceChunker.MAX_LENGTH);
        assertThat(String.join("", parts).replaceAll("\\W", "")).isEqualTo(text.replaceAll("\\W", ""));
    }
}

package org.openlines.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.ShowMarks.Mark;
import org.openlines.contracts.ShowMarks.MarkKind;

class ShowMarksTest {
    private static final Turn TIMED = new Turn(
            "heard-1",
            "CA1",
            Turn.realCaller("Dave"),
            "Hello there. She lives at 12 Oak Road. Goodbye.",
            at(10),
            at(20),
            "show",
            Turn.Source.SPOKEN,
            null,
            List.of(
                    new Turn.Phrase("Hello there.", at(10), at(11)),
                    new Turn.Phrase("She lives at 12 Oak Road.", at(12), at(18)),
                    new Turn.Phrase("Goodbye.", at(19), at(20))));

    private static Instant at(double seconds) {
        return Instant.ofEpochMilli(Math.round(1_000 * seconds));
    }

    private static ShowMarks marked(Mark... marks) {
        return new ShowMarks("show", List.of(marks));
    }

    @Test
    void aDumpTakesEveryPhraseThatItTouches() {
        ShowMarks marks = marked(new Mark(MarkKind.DUMP, null, at(17), at(18.5)));

        assertThat(marks.fateOf(TIMED)).isEqualTo(Fate.DUMPED);
        assertThat(marks.publicText(TIMED)).isEqualTo("Hello there. […] Goodbye.");
    }

    @Test
    void aPauseThatLastsCoversAllThatFollows() {
        ShowMarks marks = marked(new Mark(MarkKind.PAUSE, null, at(5), null));

        assertThat(marks.paused()).isTrue();
        assertThat(marks.fateOf(TIMED)).isEqualTo(Fate.OFF_THE_RECORD);
        assertThat(marks.publicPhrases(TIMED)).isEmpty();
    }

    @Test
    void aBleepCoversOneVoice() {
        assertThat(marked(new Mark(MarkKind.BLEEP, "CA2", at(12), at(13))).fateOf(TIMED))
                .isEqualTo(Fate.AIRED);
        assertThat(marked(new Mark(MarkKind.BLEEP, Legs.voicemail("CA1"), at(12), at(13)))
                        .fateOf(TIMED))
                .isEqualTo(Fate.BLEEPED);
    }

    @Test
    void withoutPhrasesTheWordsNearAMarkGo() {
        Turn untimed = TIMED.withText("zero one two three four five six seven eight nine");

        assertThat(marked(new Mark(MarkKind.DUMP, null, at(14.5), at(15.5))).publicText(untimed))
                .isEqualTo("zero one […] eight nine");
    }

    @Test
    void aTypedTurnFromTheFirstReleaseIsKnownByItsId() {
        Turn typed = Json.read(
                "{\"id\":\"typed-1\",\"leg\":\"host\",\"role\":\"host\",\"text\":\"Go on\",\"show_id\":\"show\","
                        + "\"start\":\"1970-01-01T00:00:10Z\",\"end\":\"1970-01-01T00:00:10Z\"}",
                Turn.class);

        assertThat(marked().fateOf(typed)).isEqualTo(Fate.TYPED);
        assertThat(marked().publicText(typed)).isEmpty();
        assertThat(Json.read(Json.text(TIMED), Turn.class)).isEqualTo(TIMED);
    }
}

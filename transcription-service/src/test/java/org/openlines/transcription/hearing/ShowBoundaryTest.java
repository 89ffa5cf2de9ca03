package org.openlines.transcription.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Show;

/** What is said after a new show has begun is in that show's transcript. */
class ShowBoundaryTest {
    private final HearingScenario scenario = HearingScenario.onAir();

    @Test
    void firstWordsAreInTheNewShowThoughTheMixersTimelineIsBehindTheClock() {
        Duration behind = Duration.ofMillis(300);
        scenario.input = (timeline, frames) -> scenario.group.hear(timeline.plus(behind), frames);
        scenario.pauses(1_000);
        scenario.state.put(new Show("show-2", "Next", scenario.now.plus(behind)));

        scenario.says("Welcome to the show.", 1_500).pauses(3_000);

        assertThat(wordsByShow()).containsExactly("show-2: Welcome to the show.");
    }

    @Test
    void aTurnThatGoesOnAfterAPauseIsSplitBetweenTheShows() {
        scenario.says("That was all, and", 1_500).pauses(400);
        beginNextShow();
        scenario.says("Welcome to the show.", 1_500).pauses(3_000);

        assertThat(wordsByShow()).containsExactly("show-1: That was all, and", "show-2: Welcome to the show.");
    }

    @Test
    void unbrokenSpeechIsCutWhereTheShowsMeet() {
        scenario.says("That was all.", 1_500);
        Instant boundary = beginNextShow();
        scenario.says("That was all.", 100).says("Welcome to the show.", 1_500).pauses(3_000);

        assertThat(wordsByShow()).containsExactly("show-1: That was all.", "show-2: Welcome to the show.");
        assertThat(scenario.all(HearingEvent.TurnEnded.class).get(1).turn().start())
                .isBetween(boundary, boundary.plusMillis(100));
    }

    private Instant beginNextShow() {
        scenario.state.put(new Show("show-2", "Next", scenario.now));
        return scenario.now;
    }

    private List<String> wordsByShow() {
        return scenario.all(HearingEvent.TurnEnded.class).stream()
                .map(ended -> ended.turn().showId() + ": " + ended.turn().text())
                .toList();
    }
}

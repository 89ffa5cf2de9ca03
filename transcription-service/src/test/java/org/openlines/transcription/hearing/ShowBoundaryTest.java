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
    private final Scene scene = Scene.onAir();

    @Test
    void firstWordsAreInTheNewShowThoughTheMixersTimelineIsBehindTheClock() {
        Duration behind = Duration.ofMillis(300);
        scene.input = (timeline, frames) -> scene.room.hear(timeline.plus(behind), frames);
        scene.pauses(1_000);
        scene.state.put(new Show("show-2", "Next", scene.now.plus(behind)));

        scene.says("Welcome to the show.", 1_500).pauses(3_000);

        assertThat(wordsByShow()).containsExactly("show-2: Welcome to the show.");
    }

    @Test
    void aTurnThatGoesOnAfterAPauseIsSplitBetweenTheShows() {
        scene.says("That was all, and", 1_500).pauses(400);
        beginNextShow();
        scene.says("Welcome to the show.", 1_500).pauses(3_000);

        assertThat(wordsByShow()).containsExactly("show-1: That was all, and", "show-2: Welcome to the show.");
    }

    @Test
    void unbrokenSpeechIsCutWhereTheShowsMeet() {
        scene.says("That was all.", 1_500);
        Instant boundary = beginNextShow();
        scene.says("That was all.", 100).says("Welcome to the show.", 1_500).pauses(3_000);

        assertThat(wordsByShow()).containsExactly("show-1: That was all.", "show-2: Welcome to the show.");
        assertThat(scene.all(HearingEvent.TurnEnded.class).get(1).turn().start())
                .isBetween(boundary, boundary.plusMillis(100));
    }

    private Instant beginNextShow() {
        scene.state.put(new Show("show-2", "Next", scene.now));
        return scene.now;
    }

    private List<String> wordsByShow() {
        return scene.all(HearingEvent.TurnEnded.class).stream()
                .map(ended -> ended.turn().showId() + ": " + ended.turn().text())
                .toList();
    }
}

package org.openlines.agent.onair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.agent.testing.Scene;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.LineState;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;

/** Prompts, summaries and follow-ups are made from what the audience heard, in whatever order that becomes known. */
class PublicWordsTest {
    private final Scene scene = new Scene();

    @Test
    void aDumpInMidTurnKeepsThatTurnOutOfEveryPromptAlsoAfterARestart() {
        personaOn();
        scene.put("Dave", LineState.ON_AIR);
        talk("Dave", "My roof leaks.");
        scene.starts("Dave");
        scene.pass(1_000);
        Turn turn = scene.turn("Dave", "Tony, here is a libel.");
        scene.mark(ShowMarks.MarkKind.DUMP, turn.start(), turn.end());
        scene.deliver(new HearingEvent.TurnLikely(turn));
        scene.deliver(new HearingEvent.TurnEnded(turn));
        scene.put("Dave", LineState.ENDED);
        scene.pass(5_000);
        scene.restart();
        scene.pass(1_000);
        scene.followUps.generate();
        talk(Legs.HOST, "Tony, what did you make of that?");

        assertThat(scene.model.asked.toString())
                .contains("Summarise", "You produce", "roof leaks")
                .doesNotContain("libel");
    }

    @Test
    void aSummaryThatWasWrittenBeforeTheDumpIsWithheldAndWrittenAgain() {
        scene.model.present = false;
        scene.put("Dave", LineState.ON_AIR);
        talk("Dave", "My roof leaks.");
        Instant from = scene.loop.instant();
        scene.says("Dave", "A libel.");
        Instant until = scene.loop.instant();
        scene.put("Dave", LineState.ENDED);
        scene.pass(3_000);
        assertThat(summary()).contains("libel");

        scene.records.behind = true;
        scene.mark(ShowMarks.MarkKind.DUMP, from, until);
        assertThat(scene.log.calls()).extracting(AiredCall::summary).containsExactly("");

        scene.records.behind = false;
        scene.pass(3_000);
        assertThat(summary()).isEqualTo("Dave said: My roof leaks.");
    }

    @Test
    void aSummaryWaitsForTranscriptionAndFollowsACorrection() {
        scene.model.present = false;
        scene.put("Dave", LineState.ON_AIR);
        scene.pass(2_000);
        Turn late = scene.turn("Dave", "My roof leaks.");
        scene.records.behind = true;
        scene.put("Dave", LineState.ENDED);
        scene.pass(60_000);
        assertThat(summary()).isEmpty();

        scene.deliver(new HearingEvent.TurnEnded(late));
        scene.records.behind = false;
        scene.pass(3_000);
        assertThat(summary()).isEqualTo("Dave said: My roof leaks.");

        scene.records.turns.put(
                late.id(), late.withRole(Turn.realCaller("David")).withText("My boat leaks."));
        scene.transcript.revised(Scene.SHOW);
        scene.pass(3_000);
        assertThat(summary()).isEqualTo("David said: My boat leaks.");
        assertThat(scene.log.since(Instant.EPOCH))
                .extracting(AiredShowLog::line)
                .containsExactly("David (caller): My boat leaks.");
    }

    @Test
    void anUnchangedSummaryIsNotPaidForTwiceAndHoldsNoTypedWord() {
        personaOn();
        var unused = scene.stage.chat(null, "Mention the sponsor.");
        scene.pass(5_000);
        scene.stage.hangUp(null);
        scene.pass(5_000);
        scene.transcript.revised(Scene.SHOW);
        scene.pass(5_000);
        scene.restart();
        scene.pass(5_000);

        assertThat(scene.model.asked)
                .filteredOn(ask -> ask.system().contains("Summarise"))
                .singleElement()
                .asString()
                .doesNotContain("sponsor");
    }

    @Test
    void aPersonaDoesNotAnswerOverAVoicemail() {
        personaOn();
        var item = new RouterState.Playing.Item("Eve", false, scene.loop.instant(), 20);
        scene.player.publish(new RouterState.Playing(null, List.of(), item));
        scene.deliver(new HearingEvent.TurnEnded(scene.turn("Eve", "Tony, are you there?")));
        scene.pass(5_000);
        assertThat(scene.model.asked).isEmpty();

        scene.player.publish(new RouterState.Playing(null, List.of(), null));
        scene.deliver(new HearingEvent.TurnEnded(scene.turn("Eve", "Ring me back, Tony.")));
        scene.pass(5_000);
        assertThat(scene.model.last().toString()).contains("are you there", "Ring me back");
    }

    /** Once a word is dumped no later prompt has it, and an off-record word is in none at all. */
    @Property(seed = "14", tries = 60)
    void noDumpedOrOffRecordWordIsInAPrompt(@ForAll Random random) {
        Scene show = new Scene();
        // An empty answer makes the summary quote the caller, as a model may.
        show.model.when("Summarise", "");
        show.stage.call("tony");
        show.pass(25_000);
        Map<String, Integer> hiddenFromPrompt = new HashMap<>();
        Instant pausedAt = null;
        int caller = 0;
        show.put("C0", LineState.ON_AIR);
        for (int step = 0; step < 12; step++) {
            String word = "word" + step + "x";
            show.starts("C" + caller);
            show.pass(1_000);
            Turn turn = show.turn("C" + caller, "Tony, " + word + ".");
            int action = random.nextInt(8);
            if (pausedAt != null) {
                hiddenFromPrompt.put(word, 0);
            }
            if (action == 0) {
                show.mark(ShowMarks.MarkKind.DUMP, turn.start(), turn.end());
                hiddenFromPrompt.put(word, 0);
            }
            show.deliver(new HearingEvent.TurnLikely(turn));
            show.deliver(new HearingEvent.TurnEnded(turn));
            if (random.nextInt(3) == 0) {
                show.put("C" + caller, LineState.ENDED);
                show.put("C" + ++caller, LineState.ON_AIR);
            }
            show.pass(100 + random.nextInt(4_000));
            if (action == 1 || action == 2) {
                show.mark(ShowMarks.MarkKind.DUMP, turn.start(), show.loop.instant());
                hiddenFromPrompt.putIfAbsent(word, show.model.asked.size());
            } else if (action == 3) {
                show.mark(
                        ShowMarks.MarkKind.PAUSE,
                        pausedAt == null ? show.loop.instant() : pausedAt,
                        pausedAt == null ? null : show.loop.instant());
                pausedAt = pausedAt == null ? show.loop.instant() : null;
            } else if (action == 4 && caller > 0 && show.stage.onAir() < PersonaStage.MOST_ON_AIR) {
                show.followUps.generate();
            }
            if (random.nextInt(4) == 0) {
                show.restart();
            }
        }
        show.pass(20_000);
        show.stage.speak("tony");
        show.pass(20_000);

        List<String> prompts = show.model.asked.stream().map(Object::toString).toList();
        hiddenFromPrompt.forEach((word, from) -> {
            assertThat(prompts.subList(from, prompts.size())).as(word).noneMatch(prompt -> prompt.contains(word));
            assertThat(show.records.calls.values().toString()).doesNotContain(word);
        });
        assertThat(IntStream.range(0, 12)
                        .mapToObj(step -> "word" + step + "x")
                        .filter(word -> !hiddenFromPrompt.containsKey(word)))
                .as("what was aired")
                .allMatch(word -> prompts.stream().anyMatch(prompt -> prompt.contains(word))
                        || show.log.since(Instant.EPOCH).toString().contains(word));
    }

    private String summary() {
        return scene.records.calls.get("Dave").summary();
    }

    private void personaOn() {
        scene.stage.call("tony");
        scene.pass(25_000);
    }

    private void talk(String leg, String text) {
        scene.says(leg, text);
        scene.pass(3_000);
    }
}

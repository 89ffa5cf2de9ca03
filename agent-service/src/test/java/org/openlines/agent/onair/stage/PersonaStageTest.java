package org.openlines.agent.onair.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.onair.personas.Persona;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.testing.Scene;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Legs;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.Show;

class PersonaStageTest {
    private static final String HOST = Legs.HOST;

    private final Scene scene = new Scene();

    @Test
    void everyShowDealsEachPersonaADifferentBackground() {
        List<String> first = backgrounds();
        scene.player.publish(new Show("show-2", "Next", scene.loop.instant()));
        scene.pass(0);
        long regulars = scene.personas.all().stream().filter(Persona::regular).count();

        assertThat(first).hasSizeGreaterThanOrEqualTo(10).doesNotHaveDuplicates();
        assertThat(backgrounds().stream().filter(first::contains)).hasSize((int) regulars);
    }

    @Test
    void inManualModeItSpeaksOnlyWhenLet() {
        scene.aiSettings.setMode(AgentState.Mode.MANUAL);
        on("tony");
        talk(HOST, "Tony, what do you say?");
        assertThat(scene.played()).hasSize(1);

        scene.stage.speak("tony");
        scene.pass(3_000);
        assertThat(scene.played()).hasSize(2);
    }

    @Test
    void withARealCallerOnItAsksWhetherToJoinButNotDuringTheCooldown() {
        scene.model.when("Decide whether", "YES");
        on("tony");
        scene.put("Dave", LineState.ON_AIR);
        talk(HOST, "Dave, go ahead.");
        assertThat(scene.model.asked).hasSize(2).first().matches(ask -> ask.maxTokens() < 20);
        assertThat(scene.played()).hasSize(2);

        talk("Dave", "My roof leaks.");
        assertThat(scene.model.asked).hasSize(2);
        talk("Dave", "What would Tony do?");
        assertThat(scene.played()).hasSize(3);
    }

    @Test
    void twoPersonasNeverLoopWithoutTheHost() {
        on("tony");
        on("carla");
        scene.model.when("You are Tony", "What do you think, Carla?");
        scene.model.when("You are Carla", "No, you first, Tony?");
        talk(HOST, "Carla had her say. Tony, over to you.");
        scene.pass(60_000);

        assertThat(scene.played().stream().skip(2))
                .containsExactly("What do you think, Carla?", "No, you first, Tony?");
    }

    @Test
    void nothingSaidOffAirReachesAPrompt() {
        on("tony");
        scene.put("Eve", LineState.SCREENING);
        talk("Eve", "My name is Eve and the password is swordfish.");
        scene.put("Eve", LineState.ON_AIR);
        talk(HOST, "Tony, say hello.");

        assertThat(scene.model.last().toString())
                .contains("You are Tony")
                .doesNotContain("swordfish", "secret topic", "screener");
    }

    @Test
    void dumpedWordsLeaveThePrompt() {
        on("tony");
        Instant before = scene.loop.instant();
        talk(HOST, "Something libellous.");
        scene.deliver(new RouterEvent.Dumped(Scene.SHOW, before, scene.loop.instant(), "host"));
        talk(HOST, "Moving on, that is ridiculous nonsense.");

        assertThat(scene.model.last().toString()).doesNotContain("libellous").contains("mood: heated");
    }

    @Test
    void aFourHourShowStaysWithinASmallContextAndNamesEveryCall() {
        scene.model.when("Summarise", "A long summary of a long call. ".repeat(20));
        for (int call = 0; call < 80; call++) {
            scene.put("C" + call, LineState.ON_AIR);
            talk("C" + call, "I have a great deal to say. ".repeat(10));
            scene.pass(170_000);
            scene.put("C" + call, LineState.ENDED);
        }
        on("tony");
        scene.pass(5_000);
        IntStream.range(0, 60).forEach(turn -> talk(HOST, "Tell me more about all of that. ".repeat(5)));

        LlmRequest ask = scene.model.last();
        assertThat(ask.system()).contains("- C0, 3 h ago", "- C40, ", "- C79, just now");
        assertThat(ask.system().length()
                        + ask.history().stream()
                                .mapToInt(entry -> entry.text().length())
                                .sum())
                .isLessThan(13_000);
    }

    @Test
    void aRegularRemembersEarlierShows() {
        Instant lastWeek = scene.loop.instant().minus(Duration.ofDays(7));
        scene.earlierShows.add(new AiredCall(
                "1", "persona-earl", "show-0", "Earl", true, "Walt pruned the tree.", lastWeek, lastWeek, null, null));
        on("earl");
        talk(HOST, "What is new?");

        assertThat(scene.model.last().system()).contains("pear tree", "7 days ago: Walt pruned the tree.");
    }

    @Test
    void withNoModelItStillSignsOff() {
        scene.model.present = false;
        on("tony");
        scene.stage.wrapUp("tony");
        scene.pass(10_000);

        assertThat(scene.played()).hasSize(2);
        assertThat(scene.player.state.all(PersonaLeg.class)).isEmpty();
    }

    @Test
    void aTypedTurnSaysWhyThereIsNoAnswer() {
        on("tony");
        scene.model.failing = true;
        CompletableFuture<String> answer = scene.stage.chat(null, "Hello?");
        scene.pass(1_000);

        assertThatThrownBy(answer::join).hasMessageContaining("No language model gave an answer");
    }

    @Test
    void aFollowUpRingsInFiveToTenSecondsLater() {
        endRealCall();
        scene.pass(4_900);
        assertThat(scene.stage.onAir()).isZero();

        scene.pass(5_200);
        assertThat(scene.stage.onAir()).isOne();
        scene.pass(10_000);
        assertThat(scene.played()).singleElement().asString().contains("I just heard Dave");
    }

    @Test
    void aFollowUpNeverBargesIntoTheNextCall() {
        endRealCall();
        scene.pass(4_000);
        scene.put("Eve", LineState.ON_AIR);
        scene.pass(30_000);

        assertThat(scene.stage.onAir()).isZero();
        assertThat(scene.player.state.all(AgentState.FollowUp.class)).isEmpty();
    }

    private void endRealCall() {
        scene.aiSettings.setAutoFollowup(true);
        assertThat(scene.followUps.generate()).isEmpty();
        scene.put("Dave", LineState.ON_AIR);
        talk("Dave", "My roof leaks.");
        scene.put("Dave", LineState.ENDED);
    }

    private void on(String key) {
        scene.stage.call(key);
        scene.pass(25_000);
    }

    private void talk(String leg, String text) {
        scene.says(leg, text);
        scene.pass(3_000);
    }

    private List<String> backgrounds() {
        return scene.personas.all().stream()
                .map(persona -> scene.personas.background(persona).text())
                .toList();
    }
}

package org.openlines.transcription.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Live;
import org.openlines.contracts.Turn;
import org.openlines.transcription.recognition.Speech;
import org.openlines.transcription.settings.HearingSettings;

class TurnTakingTest {
    @Test
    void aVoicemailOnAirGivesItsPhrasesToTheBleepAndItsWordsToTheTranscriptWithoutTakingTheFloor() {
        Scene scene = Scene.onAirWithPersona();
        scene.leg = Legs.voicemail("CA1");

        scene.says("Darn the weather.", 1_500).sendsNothing(3_000);

        assertThat(scene.all(HearingEvent.PhraseHeard.class))
                .singleElement()
                .returns(scene.leg, HearingEvent.PhraseHeard::leg)
                .returns("Darn the weather.", HearingEvent.PhraseHeard::text);
        assertThat(scene.floor()).containsExactly("TurnEnded");
        assertThat(scene.all(HearingEvent.TurnEnded.class).get(0).turn())
                .returns("CA1", Turn::leg)
                .returns(Turn.Source.VOICEMAIL, Turn::source)
                .returns("show-1", Turn::showId);
        assertThat(scene.all(Live.Caption.class)).isEmpty();
    }

    @Test
    void aTurnCarriesTheConsentUnderWhichItWasSaid() {
        Scene scene = Scene.offAir();
        scene.transcriptionTime = Duration.ofSeconds(20);
        scene.flags = AudioFrame.TRANSCRIBED | AudioFrame.NOT_KEPT;
        scene.says("Refused.", 1_000).pauses(4_000);
        scene.flags = AudioFrame.TRANSCRIBED | AudioFrame.KEPT;
        scene.pauses(200).says("Agreed.", 1_000).pauses(4_000).says("Withdrawn half", 500);
        scene.flags = AudioFrame.TRANSCRIBED | AudioFrame.NOT_KEPT;
        scene.says("Withdrawn half way.", 500).pauses(25_000);

        assertThat(scene.all(HearingEvent.TurnEnded.class))
                .extracting(ended -> ended.turn().kept())
                .containsExactly(false, true, false);
    }

    @Test
    void aShowIsNotHeardToItsEndWhileAudioWaitsOrATurnIsOpen() {
        Scene scene = Scene.onAir();
        CatchUp feed = new CatchUp(scene.room, (since, handler) -> {}, () -> false, () -> {});
        scene.input = feed::accept;
        scene.transcriptionTime = Duration.ofSeconds(10);
        Instant end = scene.now.plusSeconds(2);
        assertThat(feed.hasHeardAllBefore(end)).isFalse();

        scene.says("The last words.", 1_500);
        feed.caughtUp();
        scene.sendsNothing(5_000);
        assertThat(feed.hasHeardAllBefore(end)).isFalse();

        scene.sendsNothing(20_000);
        assertThat(scene.turns()).containsExactly("The last words.");
        assertThat(feed.hasHeardAllBefore(end)).isTrue();
    }

    @Test
    void aFinishedQuestionEndsSoonAndIsTranscribedOnce() {
        Scene scene = Scene.offAir().says("Are you open today?", 1_500).pauses(600);

        assertThat(scene.floor()).containsExactly("SpeechStarted", "TurnLikely", "TurnEnded");
        assertThat(scene.all(HearingEvent.TurnLikely.class).get(0).turn())
                .isEqualTo(scene.all(HearingEvent.TurnEnded.class).get(0).turn());
        assertThat(scene.jobs).hasSize(1);
    }

    @Test
    void framesThatABusyMachineDeliversInClumpsHoldNoPause() {
        Scene scene = Scene.offAir();
        List<Runnable> clump = new ArrayList<>();
        scene.input = (sentAt, frames) -> {
            clump.add(() -> scene.room.hear(sentAt, frames));
            if (clump.size() == 40) {
                clump.forEach(Runnable::run);
                clump.clear();
            }
        };

        scene.says("Are you open today?", 4_000).pauses(1_600);

        assertThat(scene.floor()).containsOnlyOnce("SpeechStarted", "TurnEnded");
    }

    @Test
    void anUnfinishedSentenceIsWaitedFor() {
        Scene scene = Scene.offAir().says("My number is, um.", 1_500).pauses(1_500);
        assertThat(scene.turns()).isEmpty();

        scene.says("My number is, um, 555 0142.", 1_500).pauses(1_000);
        assertThat(scene.turns()).containsExactly("My number is, um, 555 0142.");
    }

    @Test
    void butNotForEver() {
        assertThat(Scene.offAir().says("I went to the", 1_000).pauses(1_900).turns())
                .containsExactly("I went to the");
    }

    @Test
    void goingOnVoidsALikelyTurn() {
        Scene scene = Scene.offAir()
                .says("I like it.", 1_000)
                .pauses(300)
                .says("I like it a lot.", 600)
                .pauses(1_000);

        assertThat(scene.floor())
                .containsExactly("SpeechStarted", "TurnLikely", "SpeechStarted", "TurnLikely", "TurnEnded");
        assertThat(scene.turns()).containsExactly("I like it a lot.");
        assertThat(scene.jobs.get(1).speech().draft()).isEqualTo("I like it.");
    }

    @Test
    void goingOnCancelsTheTranscription() {
        Scene scene = Scene.offAir();
        scene.transcriptionTime = Duration.ofMillis(400);

        scene.says("I like", 1_000).pauses(200).says("I like it.", 200);

        assertThat(scene.jobs.get(0).words()).isCancelled();
    }

    @Test
    void someoneWhoWasCutOffIsGivenLonger() {
        Scene scene = Scene.offAir()
                .says("One.", 800)
                .pauses(720)
                .says("Two.", 800)
                .pauses(720)
                .says("Two. Three.", 800)
                .pauses(1_000);

        assertThat(scene.turns()).containsExactly("One.", "Two. Three.");
    }

    @Test
    void aVoiceThatStaysUpIsGivenLongerThanOneThatFalls() {
        Scene falling = Scene.offAir().says("It rained all day.", 1_500).sounds(500, ms -> -26, ms -> Scene.SILENT_DB);
        Scene rising = Scene.offAir().says("It rained all day.", 1_500).sounds(160, ms -> -17, ms -> Scene.SILENT_DB);

        assertThat(falling.pauses(640).turns()).hasSize(1);
        assertThat(rising.pauses(640).turns()).isEmpty();
        assertThat(rising.pauses(160).turns()).hasSize(1);
    }

    @Test
    void aStoryIsGivenLongerThanARemark() {
        Scene story = Scene.offAir().says("It rained all day.", 9_000).sounds(160, ms -> -17, ms -> Scene.SILENT_DB);

        assertThat(story.pauses(1_300).turns()).isEmpty();
        assertThat(story.pauses(300).turns()).hasSize(1);

        story.says("That is all.", 1_500).sounds(160, ms -> -17, ms -> Scene.SILENT_DB);
        assertThat(story.pauses(800).turns()).hasSize(2);
    }

    @Test
    void aPauseIsCountedFromWhereTheVoiceFaded() {
        Scene scene = Scene.offAir().says("It rained.", 800).sounds(300, ms -> -45, ms -> Scene.SILENT_DB);

        assertThat(scene.jobs).hasSize(1);
        assertThat(scene.pauses(340).turns()).containsExactly("It rained.");
    }

    @Test
    void transcriptionStartsWithTheFirstQuietWindow() {
        assertThat(Scene.offAir().says("It rained.", 640).pauses(40).jobs).hasSize(1);
    }

    @Test
    void aLongPhraseIsEndedByABreathAndNotByAGapBetweenWords() {
        Scene scene = Scene.offAir()
                .says("One", 9_500)
                .pauses(120)
                .says("One two", 500)
                .pauses(300);
        scene.says("three.", 500).pauses(1_000);

        assertThat(scene.turns()).containsExactly("One two three.");
        assertThat(scene.jobs.get(2).speech().seconds()).isLessThan(1.5);
    }

    @Test
    void aPatientPaceWaitsLonger() {
        Scene scene = Scene.offAir();
        scene.settings = new HearingSettings("en", List.of(), HearingSettings.Pace.PATIENT);

        assertThat(scene.says("It rained.", 800).pauses(900).turns()).isEmpty();
        assertThat(scene.pauses(300).turns()).hasSize(1);
    }

    @Test
    void onAirThereIsAHurryOnlyWhileAPersonaListens() {
        assertThat(Scene.onAirWithPersona().says("It rained.", 800).pauses(800).turns())
                .hasSize(1);
        assertThat(Scene.onAir().says("It rained.", 800).pauses(800).turns()).isEmpty();
    }

    @Test
    void aTurnEndsWhenTheFramesStop() {
        assertThat(Scene.offAir().says("Yes.", 300).sendsNothing(1_000).turns()).containsExactly("Yes.");
    }

    @Test
    void aClickIsNoSpeechAndACoughIsAFalseAlarm() {
        assertThat(Scene.offAir().pauses(640).says("", 40).pauses(1_000).floor())
                .isEmpty();
        assertThat(Scene.offAir().says("(coughs)", 400).pauses(400).floor())
                .containsExactly("SpeechStarted", "FalseAlarm");
    }

    @Test
    void onlyWhatWasAiredBelongsToTheShow() {
        Turn aired = Scene.onAir()
                .says("Hello.", 500)
                .pauses(2_000)
                .all(HearingEvent.TurnEnded.class)
                .get(0)
                .turn();
        Scene offAir = Scene.offAir().says("Hello.", 500).pauses(2_000);

        assertThat(aired.showId()).isEqualTo("show-1");
        assertThat(Duration.between(aired.start(), aired.end()).toMillis()).isBetween(480L, 540L);
        assertThat(offAir.all(HearingEvent.TurnEnded.class).get(0).turn().showId())
                .isNull();
        assertThat(offAir.all(Live.Caption.class)).isEmpty();
    }

    @Test
    void talkbackIsNotTranscribed() {
        Scene scene = Scene.offAir();
        scene.flags = 0;

        assertThat(scene.says("A secret.", 1_000).pauses(2_000).sent).isEmpty();
    }

    @Test
    void personasOnAirAndTheHostsListAreHints() {
        Scene scene = Scene.onAirWithPersona();
        scene.settings = new HearingSettings("auto", List.of("Siobhán <|x|>"), HearingSettings.Pace.NORMAL);

        Speech speech = scene.says("Hi.", 500).pauses(200).jobs.get(0).speech();

        assertThat(speech.hints().names()).containsExactly("Tony", "Siobhán x");
        assertThat(speech.hints().language()).isNull();
    }

    @Test
    void unbrokenSpeechOnAirIsToldAsItGoesOn() {
        Scene scene = Scene.onAir().says("one two three four five", 3_000);
        Instant before = scene.now;
        scene.says("one two three four five darn six", 3_000);

        List<HearingEvent.PhraseHeard> phrases = scene.all(HearingEvent.PhraseHeard.class);
        assertThat(phrases)
                .extracting(HearingEvent.PhraseHeard::text)
                .containsExactly("one two three four five", "four five darn six");
        assertThat(phrases.get(1).start()).isBetween(before.minusMillis(2_100), before.minusMillis(1_000));
        assertThat(scene.all(Live.Caption.class))
                .last()
                .extracting(Live.Caption::text)
                .isEqualTo("one two three four five darn six");
    }

    @Test
    void theRouterIsNeverToldThatUntranscribedSpeechWasChecked() {
        Scene scene = Scene.onAir().pauses(2_000);
        Instant began = scene.now;
        scene.transcriptionTime = Duration.ofSeconds(6);

        scene.says("Darn.", 1_000).pauses(4_000);
        assertThat(scene.all(HearingEvent.HeardUntil.class))
                .isNotEmpty()
                .allMatch(heard -> heard.until().isBefore(began));

        scene.pauses(4_000);
        assertThat(scene.all(HearingEvent.HeardUntil.class))
                .last()
                .matches(heard -> heard.until().isAfter(began.plusSeconds(5)));
    }

    @Test
    void aMonologueIsCutIntoPiecesThatWhisperTakesAndKeepsTheFloor() {
        Scene scene = Scene.onAirWithPersona().says("And so on.", 100_000);

        assertThat(scene.jobs).allMatch(job -> job.speech().seconds() < 19);
        assertThat(scene.turns()).hasSize(2);
        assertThat(scene.floor()).last().isEqualTo("SpeechStarted");
    }

    @Property(tries = 60, seed = "7")
    void everyStartIsAnsweredAndTurnsStayInOrder(
            @ForAll @Size(min = 2, max = 16) List<@IntRange(min = 20, max = 2_500) Integer> lengths,
            @ForAll @IntRange(max = 4_000) int transcriptionMs,
            @ForAll boolean framesInSilence) {
        Scene scene = Scene.onAirWithPersona();
        scene.transcriptionTime = Duration.ofMillis(transcriptionMs);
        for (int i = 0; i + 1 < lengths.size(); i += 2) {
            scene.says("Words.", lengths.get(i));
            scene = framesInSilence ? scene.pauses(lengths.get(i + 1)) : scene.sendsNothing(lengths.get(i + 1));
        }
        scene.says("Last words.", 500).sendsNothing(8_000);

        List<Turn> turns = scene.all(HearingEvent.TurnEnded.class).stream()
                .map(HearingEvent.TurnEnded::turn)
                .toList();
        assertThat(scene.floor()).last().isEqualTo("TurnEnded");
        assertThat(scene.room.busy()).isFalse();
        assertThat(turns.get(turns.size() - 1).text()).endsWith("Last words.");
        for (int i = 1; i < turns.size(); i++) {
            assertThat(turns.get(i).start()).isAfterOrEqualTo(turns.get(i - 1).end());
        }
    }
}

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
import org.openlines.transcription.recognition.PhraseAudio;
import org.openlines.transcription.settings.HearingSettings;

class TurnTakingTest {
    @Test
    void aVoicemailOnAirGivesItsPhrasesToTheBleepAndItsWordsToTheTranscriptWithoutTakingTheFloor() {
        HearingScenario scenario = HearingScenario.onAirWithPersona();
        scenario.leg = Legs.voicemail("CA1");

        scenario.says("Darn the weather.", 1_500).sendsNothing(3_000);

        assertThat(scenario.all(HearingEvent.PhraseHeard.class))
                .singleElement()
                .returns(scenario.leg, HearingEvent.PhraseHeard::leg)
                .returns("Darn the weather.", HearingEvent.PhraseHeard::text);
        assertThat(scenario.floor()).containsExactly("TurnEnded");
        assertThat(scenario.all(HearingEvent.TurnEnded.class).get(0).turn())
                .returns("CA1", Turn::leg)
                .returns(Turn.Source.VOICEMAIL, Turn::source)
                .returns("show-1", Turn::showId);
        assertThat(scenario.all(Live.Caption.class)).isEmpty();
    }

    @Test
    void aTurnCarriesTheConsentUnderWhichItWasSaid() {
        HearingScenario scenario = HearingScenario.offAir();
        scenario.transcriptionTime = Duration.ofSeconds(20);
        scenario.flags = AudioFrame.TRANSCRIBED | AudioFrame.NOT_KEPT;
        scenario.says("Refused.", 1_000).pauses(4_000);
        scenario.flags = AudioFrame.TRANSCRIBED | AudioFrame.KEPT;
        scenario.pauses(200).says("Agreed.", 1_000).pauses(4_000).says("Withdrawn half", 500);
        scenario.flags = AudioFrame.TRANSCRIBED | AudioFrame.NOT_KEPT;
        scenario.says("Withdrawn half way.", 500).pauses(25_000);

        assertThat(scenario.all(HearingEvent.TurnEnded.class))
                .extracting(ended -> ended.turn().kept())
                .containsExactly(false, true, false);
    }

    @Test
    void aShowIsNotHeardToItsEndWhileAudioWaitsOrATurnIsOpen() {
        HearingScenario scenario = HearingScenario.onAir();
        ResumingAudioFeed feed = new ResumingAudioFeed(scenario.group, (since, handler) -> {}, () -> false, () -> {});
        scenario.input = feed::accept;
        scenario.transcriptionTime = Duration.ofSeconds(10);
        Instant end = scenario.now.plusSeconds(2);
        assertThat(feed.hasHeardAllBefore(end)).isFalse();

        scenario.says("The last words.", 1_500);
        feed.caughtUp();
        scenario.sendsNothing(5_000);
        assertThat(feed.hasHeardAllBefore(end)).isFalse();

        scenario.sendsNothing(20_000);
        assertThat(scenario.turns()).containsExactly("The last words.");
        assertThat(feed.hasHeardAllBefore(end)).isTrue();
    }

    @Test
    void aFinishedQuestionEndsSoonAndIsTranscribedOnce() {
        HearingScenario scenario =
                HearingScenario.offAir().says("Are you open today?", 1_500).pauses(600);

        assertThat(scenario.floor()).containsExactly("SpeechStarted", "TurnLikely", "TurnEnded");
        assertThat(scenario.all(HearingEvent.TurnLikely.class).get(0).turn())
                .isEqualTo(scenario.all(HearingEvent.TurnEnded.class).get(0).turn());
        assertThat(scenario.jobs).hasSize(1);
    }

    @Test
    void framesThatABusyMachineDeliversInClumpsHoldNoPause() {
        HearingScenario scenario = HearingScenario.offAir();
        List<Runnable> clump = new ArrayList<>();
        scenario.input = (sentAt, frames) -> {
            clump.add(() -> scenario.group.hear(sentAt, frames));
            if (clump.size() == 40) {
                clump.forEach(Runnable::run);
                clump.clear();
            }
        };

        scenario.says("Are you open today?", 4_000).pauses(1_600);

        assertThat(scenario.floor()).containsOnlyOnce("SpeechStarted", "TurnEnded");
    }

    @Test
    void anUnfinishedSentenceIsWaitedFor() {
        HearingScenario scenario =
                HearingScenario.offAir().says("My number is, um.", 1_500).pauses(1_500);
        assertThat(scenario.turns()).isEmpty();

        scenario.says("My number is, um, 555 0142.", 1_500).pauses(1_000);
        assertThat(scenario.turns()).containsExactly("My number is, um, 555 0142.");
    }

    @Test
    void butNotForEver() {
        assertThat(HearingScenario.offAir()
                        .says("I went to the", 1_000)
                        .pauses(1_900)
                        .turns())
                .containsExactly("I went to the");
    }

    @Test
    void goingOnVoidsALikelyTurn() {
        HearingScenario scenario = HearingScenario.offAir()
                .says("I like it.", 1_000)
                .pauses(300)
                .says("I like it a lot.", 600)
                .pauses(1_000);

        assertThat(scenario.floor())
                .containsExactly("SpeechStarted", "TurnLikely", "SpeechStarted", "TurnLikely", "TurnEnded");
        assertThat(scenario.turns()).containsExactly("I like it a lot.");
        assertThat(scenario.jobs.get(1).speech().draft()).isEqualTo("I like it.");
    }

    @Test
    void goingOnCancelsTheTranscription() {
        HearingScenario scenario = HearingScenario.offAir();
        scenario.transcriptionTime = Duration.ofMillis(400);

        scenario.says("I like", 1_000).pauses(200).says("I like it.", 200);

        assertThat(scenario.jobs.get(0).words()).isCancelled();
    }

    @Test
    void someoneWhoWasCutOffIsGivenLonger() {
        HearingScenario scenario = HearingScenario.offAir()
                .says("One.", 800)
                .pauses(720)
                .says("Two.", 800)
                .pauses(720)
                .says("Two. Three.", 800)
                .pauses(1_000);

        assertThat(scenario.turns()).containsExactly("One.", "Two. Three.");
    }

    @Test
    void aVoiceThatStaysUpIsGivenLongerThanOneThatFalls() {
        HearingScenario falling = HearingScenario.offAir()
                .says("It rained all day.", 1_500)
                .sounds(500, ms -> -26, ms -> HearingScenario.SILENT_DB);
        HearingScenario rising = HearingScenario.offAir()
                .says("It rained all day.", 1_500)
                .sounds(160, ms -> -17, ms -> HearingScenario.SILENT_DB);

        assertThat(falling.pauses(640).turns()).hasSize(1);
        assertThat(rising.pauses(640).turns()).isEmpty();
        assertThat(rising.pauses(160).turns()).hasSize(1);
    }

    @Test
    void aStoryIsGivenLongerThanARemark() {
        HearingScenario story = HearingScenario.offAir()
                .says("It rained all day.", 9_000)
                .sounds(160, ms -> -17, ms -> HearingScenario.SILENT_DB);

        assertThat(story.pauses(1_300).turns()).isEmpty();
        assertThat(story.pauses(300).turns()).hasSize(1);

        story.says("That is all.", 1_500).sounds(160, ms -> -17, ms -> HearingScenario.SILENT_DB);
        assertThat(story.pauses(800).turns()).hasSize(2);
    }

    @Test
    void aPauseIsCountedFromWhereTheVoiceFaded() {
        HearingScenario scenario = HearingScenario.offAir()
                .says("It rained.", 800)
                .sounds(300, ms -> -45, ms -> HearingScenario.SILENT_DB);

        assertThat(scenario.jobs).hasSize(1);
        assertThat(scenario.pauses(340).turns()).containsExactly("It rained.");
    }

    @Test
    void transcriptionStartsWithTheFirstQuietWindow() {
        assertThat(HearingScenario.offAir().says("It rained.", 640).pauses(40).jobs)
                .hasSize(1);
    }

    @Test
    void aLongPhraseIsEndedByABreathAndNotByAGapBetweenWords() {
        HearingScenario scenario = HearingScenario.offAir()
                .says("One", 9_500)
                .pauses(120)
                .says("One two", 500)
                .pauses(300);
        scenario.says("three.", 500).pauses(1_000);

        assertThat(scenario.turns()).containsExactly("One two three.");
        assertThat(scenario.jobs.get(2).speech().seconds()).isLessThan(1.5);
    }

    @Test
    void aPatientPaceWaitsLonger() {
        HearingScenario scenario = HearingScenario.offAir();
        scenario.settings = new HearingSettings("en", List.of(), HearingSettings.Pace.PATIENT);

        assertThat(scenario.says("It rained.", 800).pauses(900).turns()).isEmpty();
        assertThat(scenario.pauses(300).turns()).hasSize(1);
    }

    @Test
    void onAirThereIsAHurryOnlyWhileAPersonaListens() {
        assertThat(HearingScenario.onAirWithPersona()
                        .says("It rained.", 800)
                        .pauses(800)
                        .turns())
                .hasSize(1);
        assertThat(HearingScenario.onAir().says("It rained.", 800).pauses(800).turns())
                .isEmpty();
    }

    @Test
    void aTurnEndsWhenTheFramesStop() {
        assertThat(HearingScenario.offAir()
                        .says("Yes.", 300)
                        .sendsNothing(1_000)
                        .turns())
                .containsExactly("Yes.");
    }

    @Test
    void aClickIsNoSpeechAndACoughIsAFalseAlarm() {
        assertThat(HearingScenario.offAir()
                        .pauses(640)
                        .says("", 40)
                        .pauses(1_000)
                        .floor())
                .isEmpty();
        assertThat(HearingScenario.offAir().says("(coughs)", 400).pauses(400).floor())
                .containsExactly("SpeechStarted", "FalseAlarm");
    }

    @Test
    void onlyWhatWasAiredBelongsToTheShow() {
        Turn aired = HearingScenario.onAir()
                .says("Hello.", 500)
                .pauses(2_000)
                .all(HearingEvent.TurnEnded.class)
                .get(0)
                .turn();
        HearingScenario offAir = HearingScenario.offAir().says("Hello.", 500).pauses(2_000);

        assertThat(aired.showId()).isEqualTo("show-1");
        assertThat(Duration.between(aired.start(), aired.end()).toMillis()).isBetween(480L, 540L);
        assertThat(offAir.all(HearingEvent.TurnEnded.class).get(0).turn().showId())
                .isNull();
        assertThat(offAir.all(Live.Caption.class)).isEmpty();
    }

    @Test
    void talkbackIsNotTranscribed() {
        HearingScenario scenario = HearingScenario.offAir();
        scenario.flags = 0;

        assertThat(scenario.says("A secret.", 1_000).pauses(2_000).sent).isEmpty();
    }

    @Test
    void personasOnAirAndTheHostsListAreHints() {
        HearingScenario scenario = HearingScenario.onAirWithPersona();
        scenario.settings = new HearingSettings("auto", List.of("Siobhán <|x|>"), HearingSettings.Pace.NORMAL);

        PhraseAudio speech = scenario.says("Hi.", 500).pauses(200).jobs.get(0).speech();

        assertThat(speech.hints().names()).containsExactly("Tony", "Siobhán x");
        assertThat(speech.hints().language()).isNull();
    }

    @Test
    void unbrokenSpeechOnAirIsToldAsItGoesOn() {
        HearingScenario scenario = HearingScenario.onAir().says("one two three four five", 3_000);
        Instant before = scenario.now;
        scenario.says("one two three four five darn six", 3_000);

        List<HearingEvent.PhraseHeard> phrases = scenario.all(HearingEvent.PhraseHeard.class);
        assertThat(phrases)
                .extracting(HearingEvent.PhraseHeard::text)
                .containsExactly("one two three four five", "four five darn six");
        assertThat(phrases.get(1).start()).isBetween(before.minusMillis(2_100), before.minusMillis(1_000));
        assertThat(scenario.all(Live.Caption.class))
                .last()
                .extracting(Live.Caption::text)
                .isEqualTo("one two three four five darn six");
    }

    @Test
    void theRouterIsNeverToldThatUntranscribedSpeechWasChecked() {
        HearingScenario scenario = HearingScenario.onAir().pauses(2_000);
        Instant began = scenario.now;
        scenario.transcriptionTime = Duration.ofSeconds(6);

        scenario.says("Darn.", 1_000).pauses(4_000);
        assertThat(scenario.all(HearingEvent.HeardUntil.class))
                .isNotEmpty()
                .allMatch(heard -> heard.until().isBefore(began));

        scenario.pauses(4_000);
        assertThat(scenario.all(HearingEvent.HeardUntil.class))
                .last()
                .matches(heard -> heard.until().isAfter(began.plusSeconds(5)));
    }

    @Test
    void aMonologueIsCutIntoPiecesThatWhisperTakesAndKeepsTheFloor() {
        HearingScenario scenario = HearingScenario.onAirWithPersona().says("And so on.", 100_000);

        assertThat(scenario.jobs).allMatch(job -> job.speech().seconds() < 19);
        assertThat(scenario.turns()).hasSize(2);
        assertThat(scenario.floor()).last().isEqualTo("SpeechStarted");
    }

    @Property(tries = 60, seed = "7")
    void everyStartIsAnsweredAndTurnsStayInOrder(
            @ForAll @Size(min = 2, max = 16) List<@IntRange(min = 20, max = 2_500) Integer> lengths,
            @ForAll @IntRange(max = 4_000) int transcriptionMs,
            @ForAll boolean framesInSilence) {
        HearingScenario scenario = HearingScenario.onAirWithPersona();
        scenario.transcriptionTime = Duration.ofMillis(transcriptionMs);
        for (int i = 0; i + 1 < lengths.size(); i += 2) {
            scenario.says("Words.", lengths.get(i));
            scenario =
                    framesInSilence ? scenario.pauses(lengths.get(i + 1)) : scenario.sendsNothing(lengths.get(i + 1));
        }
        scenario.says("Last words.", 500).sendsNothing(8_000);

        List<Turn> turns = scenario.all(HearingEvent.TurnEnded.class).stream()
                .map(HearingEvent.TurnEnded::turn)
                .toList();
        assertThat(scenario.floor()).last().isEqualTo("TurnEnded");
        assertThat(scenario.group.busy()).isFalse();
        assertThat(turns.get(turns.size() - 1).text()).endsWith("Last words.");
        for (int i = 1; i < turns.size(); i++) {
            assertThat(turns.get(i).start()).isAfterOrEqualTo(turns.get(i - 1).end());
        }
    }
}

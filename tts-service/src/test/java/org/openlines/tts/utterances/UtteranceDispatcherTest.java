package org.openlines.tts.utterances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Alert;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Severity;
import org.openlines.contracts.SpeechEvent.CancelSpeech;
import org.openlines.contracts.SpeechEvent.PieceVoiced;
import org.openlines.contracts.SpeechEvent.ResumeSpeech;
import org.openlines.contracts.SpeechEvent.Say;
import org.openlines.contracts.SpeechEvent.SpeechFailed;
import org.openlines.contracts.Voice;
import org.openlines.testing.Limit;
import org.openlines.tts.TtsFixture;

class UtteranceDispatcherTest {
    private final TtsFixture fixture = new TtsFixture(Map.of());

    @Test
    void aRepeatedPieceIsSaidOnceAndAnEmptyOneCloses() {
        for (int i = 0; i < 2; i++) {
            fixture.say("u", Voice.ANNOUNCER, "It is $2.", "");
        }

        assertThat(fixture.awaitSound("u")).hasSize(TtsFixture.LOCAL_SAMPLES);
        assertThat(fixture.localJobs).extracting(job -> job.text()).containsExactly("It is two dollars.");
        assertThat(fixture.frames).extracting(AudioFrame::sequence).containsExactly(0, 1);
        assertThat(fixture.sent(PieceVoiced.class))
                .extracting(PieceVoiced::durationMs)
                .containsExactly(100L, 0L);
    }

    @Test
    void aHeldUtteranceIsMadeButNotSentUntilResumed() {
        fixture.send(new Say("call", "held", 0, "Early.", true, true, Voice.ANNOUNCER));
        fixture.say("later", Voice.ANNOUNCER, "Later.");
        fixture.awaitSound("later");
        assertThat(fixture.localJobs).hasSize(2);
        assertThat(fixture.sound("held")).isEmpty();

        fixture.send(new ResumeSpeech("call", "held"));

        assertThat(fixture.awaitSound("held")).hasSize(TtsFixture.LOCAL_SAMPLES);
    }

    @Test
    void aCancelThatOvertakesItsWordsStillDropsThem() {
        fixture.send(new CancelSpeech("call", "dropped"));
        fixture.say("dropped", Voice.ANNOUNCER, "Never.");
        fixture.say("next", Voice.ANNOUNCER, "Next.");

        fixture.awaitSound("next");
        assertThat(fixture.localJobs).hasSize(1);
    }

    @Test
    void aSlowLegDelaysNoOtherAndIsFreedByItsHangUp() {
        fixture.say("stuck", Voice.ANNOUNCER, "slow");
        fixture.send(new Say("other", "quick", 0, "Quick.", true, false, Voice.ANNOUNCER));
        fixture.awaitSound("quick");
        await().until(() -> fixture.localJobs.size() == 2);

        fixture.utterances.hangUp("call");
        fixture.say("next", Voice.ANNOUNCER, "Next.");

        assertThat(fixture.awaitSound("next")).isNotEmpty();
        assertThat(fixture.sent(SpeechFailed.class)).isEmpty();
    }

    @Test
    void oneLegTooManyIsNotSpokenFor() {
        int most = Limit.most("Legs spoken for at once");
        ExecutorService threads = (ExecutorService) SayEventConsumer.newThreads();
        UtteranceDispatcher utterances = new UtteranceDispatcher(
                fixture.speaker,
                fixture.normalizer,
                new UtteranceDispatcher.Outputs(fixture.frames::addAll, fixture.publisher),
                threads,
                fixture.clock);
        try {
            for (int leg = 0; leg <= most; leg++) {
                utterances.handle(new Say("leg " + leg, "u", 0, "slow", true, false, Voice.ANNOUNCER), fixture.now);
            }

            await().atMost(Duration.ofSeconds(30)).until(() -> fixture.localJobs.size() == most);
            assertThat(fixture.sent(SpeechFailed.class))
                    .extracting(SpeechFailed::leg)
                    .containsExactly("leg " + most);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void whenNobodyCanSpeakTheUtteranceClosesAfterWhatWasSent() {
        fixture.say("u", Voice.ANNOUNCER, "Fine.", "broken", "Not reached.");

        assertThat(fixture.awaitSound("u")).hasSize(TtsFixture.LOCAL_SAMPLES);
        assertThat(fixture.sent(SpeechFailed.class)).hasSize(1);
        assertThat(fixture.sent(Alert.class)).extracting(Alert::severity).containsExactly(Severity.ERROR);
    }

    @Test
    void wordsAreSpokenUpToEachLimitAndRefusedBeyond() {
        fixture.utterances.handle(
                new Say("call", "fresh", 0, "Hi.", true, false, Voice.ANNOUNCER),
                fixture.now.minus(Limit.longest("Age of a say")));
        fixture.utterances.handle(
                new Say("call", "stale", 0, "Hi.", true, false, Voice.ANNOUNCER),
                fixture.now.minus(Limit.longest("Age of a say")).minusMillis(1));
        fixture.say("long", Voice.ANNOUNCER, "a".repeat(Limit.most("Text of a say")));
        fixture.say("too long", Voice.ANNOUNCER, "a".repeat(Limit.most("Text of a say") + 1));

        assertThat(fixture.awaitSound("fresh")).isNotEmpty();
        assertThat(fixture.awaitSound("long")).isNotEmpty();
        assertThat(fixture.sent(SpeechFailed.class))
                .extracting(SpeechFailed::utteranceId)
                .containsExactly("stale", "too long");
    }

    @Test
    void aLegsBacklogIsBounded() {
        fixture.say("stuck", Voice.ANNOUNCER, "slow");
        await().until(() -> !fixture.localJobs.isEmpty());

        for (int i = 0; i <= Limit.most("Pieces waiting to be spoken on a leg"); i++) {
            fixture.say("u" + i, Voice.ANNOUNCER, "Hi.");
        }

        assertThat(fixture.sent(SpeechFailed.class))
                .extracting(SpeechFailed::utteranceId)
                .containsExactly("u" + Limit.most("Pieces waiting to be spoken on a leg"));
    }
}

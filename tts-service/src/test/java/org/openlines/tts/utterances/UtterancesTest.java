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
import org.openlines.tts.Rig;

class UtterancesTest {
    private final Rig rig = new Rig(Map.of());

    @Test
    void aRepeatedPieceIsSaidOnceAndAnEmptyOneCloses() {
        for (int i = 0; i < 2; i++) {
            rig.say("u", Voice.ANNOUNCER, "It is $2.", "");
        }

        assertThat(rig.awaitSound("u")).hasSize(Rig.LOCAL_SAMPLES);
        assertThat(rig.localJobs).extracting(job -> job.text()).containsExactly("It is two dollars.");
        assertThat(rig.frames).extracting(AudioFrame::sequence).containsExactly(0, 1);
        assertThat(rig.sent(PieceVoiced.class))
                .extracting(PieceVoiced::durationMs)
                .containsExactly(100L, 0L);
    }

    @Test
    void aHeldUtteranceIsMadeButNotSentUntilResumed() {
        rig.send(new Say("call", "held", 0, "Early.", true, true, Voice.ANNOUNCER));
        rig.say("later", Voice.ANNOUNCER, "Later.");
        rig.awaitSound("later");
        assertThat(rig.localJobs).hasSize(2);
        assertThat(rig.sound("held")).isEmpty();

        rig.send(new ResumeSpeech("call", "held"));

        assertThat(rig.awaitSound("held")).hasSize(Rig.LOCAL_SAMPLES);
    }

    @Test
    void aCancelThatOvertakesItsWordsStillDropsThem() {
        rig.send(new CancelSpeech("call", "dropped"));
        rig.say("dropped", Voice.ANNOUNCER, "Never.");
        rig.say("next", Voice.ANNOUNCER, "Next.");

        rig.awaitSound("next");
        assertThat(rig.localJobs).hasSize(1);
    }

    @Test
    void aSlowLegDelaysNoOtherAndIsFreedByItsHangUp() {
        rig.say("stuck", Voice.ANNOUNCER, "slow");
        rig.send(new Say("other", "quick", 0, "Quick.", true, false, Voice.ANNOUNCER));
        rig.awaitSound("quick");
        await().until(() -> rig.localJobs.size() == 2);

        rig.utterances.hangUp("call");
        rig.say("next", Voice.ANNOUNCER, "Next.");

        assertThat(rig.awaitSound("next")).isNotEmpty();
        assertThat(rig.sent(SpeechFailed.class)).isEmpty();
    }

    @Test
    void oneLegTooManyIsNotSpokenFor() {
        int most = Limit.most("Legs spoken for at once");
        ExecutorService threads = (ExecutorService) SpeechListener.newThreads();
        Utterances utterances = new Utterances(
                rig.speaker, rig.spokenForm, new Utterances.Outlets(rig.frames::addAll, rig), threads, rig.clock);
        try {
            for (int leg = 0; leg <= most; leg++) {
                utterances.handle(new Say("leg " + leg, "u", 0, "slow", true, false, Voice.ANNOUNCER), rig.now);
            }

            await().atMost(Duration.ofSeconds(30)).until(() -> rig.localJobs.size() == most);
            assertThat(rig.sent(SpeechFailed.class))
                    .extracting(SpeechFailed::leg)
                    .containsExactly("leg " + most);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void whenNobodyCanSpeakTheUtteranceClosesAfterWhatWasSent() {
        rig.say("u", Voice.ANNOUNCER, "Fine.", "broken", "Not reached.");

        assertThat(rig.awaitSound("u")).hasSize(Rig.LOCAL_SAMPLES);
        assertThat(rig.sent(SpeechFailed.class)).hasSize(1);
        assertThat(rig.sent(Alert.class)).extracting(Alert::severity).containsExactly(Severity.ERROR);
    }

    @Test
    void wordsAreSpokenUpToEachLimitAndRefusedBeyond() {
        rig.utterances.handle(
                new Say("call", "fresh", 0, "Hi.", true, false, Voice.ANNOUNCER),
                rig.now.minus(Limit.longest("Age of a say")));
        rig.utterances.handle(
                new Say("call", "stale", 0, "Hi.", true, false, Voice.ANNOUNCER),
                rig.now.minus(Limit.longest("Age of a say")).minusMillis(1));
        rig.say("long", Voice.ANNOUNCER, "a".repeat(Limit.most("Text of a say")));
        rig.say("too long", Voice.ANNOUNCER, "a".repeat(Limit.most("Text of a say") + 1));

        assertThat(rig.awaitSound("fresh")).isNotEmpty();
        assertThat(rig.awaitSound("long")).isNotEmpty();
        assertThat(rig.sent(SpeechFailed.class))
                .extracting(SpeechFailed::utteranceId)
                .containsExactly("stale", "too long");
    }

    @Test
    void aLegsBacklogIsBounded() {
        rig.say("stuck", Voice.ANNOUNCER, "slow");
        await().until(() -> !rig.localJobs.isEmpty());

        for (int i = 0; i <= Limit.most("Pieces waiting to be spoken on a leg"); i++) {
            rig.say("u" + i, Voice.ANNOUNCER, "Hi.");
        }

        assertThat(rig.sent(SpeechFailed.class))
                .extracting(SpeechFailed::utteranceId)
                .containsExactly("u" + Limit.most("Pieces waiting to be spoken on a leg"));
    }
}

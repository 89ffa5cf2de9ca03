package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class SpeechPlayoutTest implements SpeechPlayout.Listener {
    private final SpeechPlayout playout = new SpeechPlayout(8_000);
    private final List<String> reports = new ArrayList<>();
    private final float[] frame = new float[160];

    @Test
    void utterancesPlayInOrderAndAreReportedOnce() {
        playout.append("a", speech(100), 8_000, false);
        playout.append("b", speech(40), 8_000, true);
        assertThat(play(200)).isEqualTo(100);

        playout.append("a", speech(60), 8_000, true);

        assertThat(play(500)).isEqualTo(100);
        assertThat(reports).containsExactly("a began", "a whole 160", "b began", "b whole 40");
        assertThat(playout.isIdle()).isTrue();
    }

    @Test
    void aCancelFadesOutAndDropsWhatIsStillOnItsWay() {
        playout.append("a", speech(1_000), 8_000, false);
        play(200);

        playout.cancel("a");
        play(20);
        assertThat(frame[0]).isGreaterThan(0.45f);
        assertThat(frame[32]).isBetween(0.2f, 0.3f);
        assertThat(frame[70]).isZero();

        playout.append("a", speech(1_000), 8_000, true);
        assertThat(play(200)).isZero();
        assertThat(reports).containsExactly("a began", "a cut 208");
    }

    @Test
    void aCancelThatOvertakesItsAudioStillHolds() {
        playout.cancel("a");
        play(20);
        playout.append("a", speech(100), 8_000, true);
        playout.cancel("a");

        assertThat(play(200)).isZero();
        assertThat(reports).containsExactly("a cut 0");
    }

    @Test
    void aPauseLosesNothing() {
        playout.append("a", speech(400), 8_000, true);
        play(100);
        playout.pause("a");
        assertThat(play(1_000)).isEqualTo(20);

        playout.resume("a");
        play(400);

        assertThat(reports).containsExactly("a began", "a whole 400");
    }

    @Test
    void anUtteranceThatNeverEndsGivesWayToTheNext() {
        playout.append("a", speech(100), 8_000, false);
        playout.append("b", speech(100), 8_000, true);

        play(SpeechPlayout.PATIENCE_SECONDS * 1_000 + 300);

        assertThat(reports).containsExactly("a began", "a cut 100", "b began", "b whole 100");
    }

    @Test
    void speechAtAnotherRateKeepsItsLength() {
        playout.append("a", new short[22_050], 22_050, true);

        assertThat(play(2_000)).isBetween(1_000, 1_020);
    }

    @Test
    void speechBeyondWhatMayBeQueuedIsCancelled() {
        playout.append("a", speech(Limit.most("Speech queued on a leg")), 8_000, true);
        playout.append("b", speech(1), 8_000, true);
        playout.append("c", speech(1), 8_000, true);
        playout.report(this);

        assertThat(reports).containsExactly("c cut 0");
    }

    @Test
    void oneUtteranceTooManyIsIgnored() {
        int most = Limit.most("Utterances queued on a leg");
        for (int i = 0; i <= most; i++) {
            playout.append("u" + i, speech(20), 8_000, true);
        }

        assertThat(play(40 * most)).isEqualTo(20 * most);
    }

    @Override
    public void began(String id) {
        reports.add(id + " began");
    }

    @Override
    public void played(String id, long playedMs, boolean whole) {
        reports.add(id + (whole ? " whole " : " cut ") + playedMs);
    }

    /** Returns how much of that time was in frames with speech. */
    private int play(int millis) {
        int spokenMs = 0;
        for (int at = 0; at < millis; at += 20) {
            spokenMs += playout.read(frame) ? 20 : 0;
            playout.report(this);
        }
        return spokenMs;
    }

    private static short[] speech(int millis) {
        short[] samples = new short[8 * millis];
        Arrays.fill(samples, (short) 16_384);
        return samples;
    }
}

package org.openlines.gateway.playout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.openlines.audio.Pcm;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Line.Feed;
import org.openlines.testing.Limit;

/** Each source is a constant level of its own, so that what the caller heard can be counted. */
class CallerPlayoutTest implements CallerPlayout.Reports {
    private static final int PROMPT = 9_000;
    private static final int SPEECH = 11_000;
    private static final int LIVE = 13_000;

    private final FarEnd far = new FarEnd();
    private final List<String> reports = new ArrayList<>();
    private Supplier<CompletableFuture<byte[]>> voice =
            () -> CompletableFuture.completedFuture(Pcm.toBytes(level(PROMPT, 1_000)));
    private CallerPlayout.Fallback fallback = CallerPlayout.Fallback.LOST;
    private long nowMs = -5_000;
    private final CallerPlayout playout =
            new CallerPlayout(far, new PromptAudioCache(prompt -> voice.get(), InstantSource.system()), this, nowMs);

    @Test
    void holdMusicIsPacedInFewMessagesAndClearedWhenTheCallerIsTaken() {
        playout.feed(Feed.HOLD_MUSIC, nowMs);
        pass(10_000);
        assertThat(far.messages).isBetween(100, 102);
        assertThat(far.queuedMs()).isBetween(90, 200);

        playout.feed(Feed.RETURN, nowMs);
        playout.live(level(LIVE, 20), 8_000, nowMs);

        assertThat(far.queuedMs()).isEqualTo(20);
        assertThat(far.clears).isOne();
    }

    @Test
    void theNoticeIsHeardWholeThoughTheCallerIsTakenAndToldSo() {
        playout.feed(Feed.HOLD_MUSIC, nowMs);
        playout.announce(announce("greeting", false), nowMs);
        playout.announce(announce("place", false), nowMs);
        pass(300);

        playout.feed(Feed.RETURN, nowMs);
        playout.announce(announce("on-air", true), nowMs);
        passLive(3_000, 0);

        assertThat(reports).containsExactlyInAnyOrder("place unheard", "greeting heard", "on-air heard");
        assertThat(far.heardMs(PROMPT)).isGreaterThan(1_950);
        assertThat(far.queuedMs()).isLessThanOrEqualTo(40);
    }

    @Test
    void aBurstAfterAStallIsNotKeptAsDelay() {
        playout.feed(Feed.RETURN, nowMs);
        passLive(1_000, LIVE);
        for (int stallMs : List.of(160, 500)) {
            pass(stallMs);
            for (int late = 0; late < stallMs; late += 20) {
                playout.live(level(LIVE, 20), 8_000, nowMs);
            }
            assertThat(far.queuedMs()).isLessThanOrEqualTo(CallerPlayout.MAX_LIVE_LEAD_MS + 40);

            passLive(2_500, LIVE);
            assertThat(far.queuedMs()).isLessThanOrEqualTo(40);
        }
    }

    @Test
    void aStallBetweenTheGatewayAndTheCarrierIsFoundByALateMark() {
        playout.feed(Feed.RETURN, nowMs);
        passLive(3_000, LIVE);
        far.stalled = true;
        passLive(800, LIVE);
        far.stalled = false;
        assertThat(far.queuedMs()).isGreaterThan(700);

        passLive(4_000, LIVE);

        assertThat(far.queuedMs()).isLessThanOrEqualTo(40);
    }

    @Test
    void aCongestedSocketIsGivenNothingAndClearedOnceItDrains() {
        playout.feed(Feed.RETURN, nowMs);
        far.congested = true;
        passLive(1_000, LIVE);
        assertThat(far.messages).isZero();

        far.congested = false;
        passLive(20, LIVE);

        assertThat(far.clears).isOne();
        assertThat(far.messages).isOne();
    }

    @Test
    void aSocketThatStaysCongestedCountsAsLost() {
        playout.feed(Feed.RETURN, nowMs);
        far.congested = true;
        passLive(Limit.most("Time that a call may take no audio") - 100, LIVE);
        assertThat(playout.isStuck()).isFalse();

        passLive(200, LIVE);

        assertThat(playout.isStuck()).isTrue();
    }

    @Test
    void oneAnnouncementTooManyIsReportedAsNotHeard() {
        int most = Limit.most("Announcements waiting on a call");
        for (int i = 0; i <= most; i++) {
            playout.announce(announce("a" + i, false), nowMs);
        }

        assertThat(reports).containsExactly("a" + most + " unheard");
    }

    @Test
    void musicFillsInWhileTheReturnHasStopped() {
        playout.feed(Feed.RETURN, nowMs);
        passLive(1_000, LIVE);
        pass(CallerPlayout.COMFORT_AFTER_MS);
        far.heard.clear();
        pass(1_000);
        assertThat(far.heardMs(0)).isLessThan(50);

        far.heard.clear();
        passLive(200, LIVE);

        assertThat(far.heardMs(LIVE)).isEqualTo(200);
    }

    @Test
    void speechStartsAtOnceAndIsWholeOnlyWhenItsEndWasPlayed() {
        pass(1_000);
        far.heard.clear();
        playout.speech().append("bye", level(SPEECH, 500), 8_000, true);
        pass(490);
        assertThat(far.heard.get(100)).isEqualTo((short) SPEECH);
        assertThat(reports).containsExactly("bye began");

        pass(10 + CallerPlayout.SPEECH_STEP_MS);

        assertThat(reports).containsExactly("bye began", "bye whole 500");
    }

    @Test
    void aCancelIsHeardWithinTheLeadAndReportsWhatTheCallerGot() {
        playout.speech().append("reply", level(SPEECH, 5_000), 8_000, true);
        pass(1_000);

        playout.speech().cancel("reply");
        pass(1_000);

        long heardMs = far.heard.stream().filter(sample -> sample != 0).count() / 8;
        assertThat(heardMs).isBetween(1_000L, 1_000L + CallerPlayout.SPEECH_LEAD_MS + 30);
        assertThat(reports).last().isIn("reply cut " + heardMs, "reply cut " + (heardMs + 1));
    }

    @Test
    void withNoVoiceTheBeepStillSoundsAndTheQueueIsTold() {
        voice = () -> CompletableFuture.failedFuture(new IllegalStateException("tts-service is down"));
        playout.announce(new Announce("CA1", "voicemail", List.of("Leave a message."), false, true), nowMs);
        pass(1_000);

        assertThat(reports).containsExactly("voicemail unvoiced", "voicemail unheard");
        assertThat(far.heardMs(0)).isLessThan(800);
    }

    @Test
    void aGreetingThatNeverComesIsCoveredByMusicAndThenLeftToTheCarrier() {
        voice = CompletableFuture::new;
        fallback = CallerPlayout.Fallback.SAID_LATER;
        playout.announce(announce("greeting", false), nowMs);

        pass((int) AnnouncementPlayer.GREETING_PATIENCE_MS + 20);

        assertThat(far.heardMs(0)).isLessThan(1_100);
        assertThat(reports).containsExactly("greeting unvoiced");
    }

    @Override
    public void announced(String id, boolean heard) {
        reports.add(id + (heard ? " heard" : " unheard"));
    }

    @Override
    public CallerPlayout.Fallback cannotVoice(Announce announce) {
        reports.add(announce.announcementId() + " unvoiced");
        return fallback;
    }

    @Override
    public void speechBegan(String id) {
        reports.add(id + " began");
    }

    @Override
    public void speechPlayed(String id, long playedMs, boolean whole) {
        reports.add(id + (whole ? " whole " : " cut ") + playedMs);
    }

    @Override
    public void spoke(short[] samples, long inMs) {}

    private void pass(int millis) {
        for (int at = 0; at < millis; at += 10) {
            playout.tick(nowMs);
            nowMs += 10;
            far.playFor(10, name -> playout.marked(name, nowMs));
        }
    }

    private void passLive(int millis, int level) {
        for (int at = 0; at < millis; at += 20) {
            playout.live(level(level, 20), 8_000, nowMs);
            pass(20);
        }
    }

    private static Announce announce(String id, boolean replace) {
        return new Announce("CA1", id, List.of(id), replace, false);
    }

    private static short[] level(int level, int millis) {
        short[] samples = new short[8 * millis];
        Arrays.fill(samples, (short) level);
        return samples;
    }
}

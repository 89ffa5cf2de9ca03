package org.openlines.gateway.playout;

import io.micrometer.core.instrument.Timer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.audio.SpeechPlayout;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Line.Feed;
import org.openlines.telemetry.Metrics;

/**
 * All that one caller hears: their feed, with announcements and off-air speech over it.
 *
 * <p>A live feed is its own clock, and each frame goes out the moment that it arrives. Everything else is paced by
 * {@link #tick}, a little ahead of real time. Confined to one thread; times are milliseconds on a monotonic clock.
 */
public final class CallerPlayout {
    public interface Reports {
        void announced(String announcementId, boolean heard);

        Fallback cannotVoice(Announce announce);

        void speechBegan(String utteranceId);

        void speechPlayed(String utteranceId, long playedMs, boolean whole);

        /** One frame of off-air speech, which the caller hears in {@code inMs}. */
        void spoke(short[] samples, long inMs);
    }

    /** What becomes of an announcement that tts-service could not speak. */
    public enum Fallback {
        SAID_LATER,
        SHOWN,
        LOST
    }

    /** Speech is sent at least this far ahead, which is also how long a cancel takes to be heard. */
    static final int SPEECH_LEAD_MS = 50;

    /** Two frames in a message halve what a speaking agent costs the socket. */
    static final int SPEECH_STEP_MS = 2 * AudioFrame.MILLIS;

    /** Those who only listen get fewer, longer messages, which is what lets hundreds hold. */
    static final int HOLD_STEP_MS = 100;

    static final int MAX_LIVE_LEAD_MS = 200;
    static final int COMFORT_AFTER_MS = 600;
    static final int STUCK_MS = 20_000;

    private static final int LIVE_GAP_MS = 100;
    private static final int SETTLE_MS = 1_000;
    private static final int DUCK_HOLD_MS = 300;
    private static final float DUCKED_LIVE = 0.35f;
    private static final Timer CARRIER_QUEUE = Metrics.stage("carrier_queue");

    private final int rate;
    private final FarEndQueue farEnd;
    private final Reports reports;
    private final AnnouncementPlayer announcer;
    private final SpeechPlayout speech;
    private final LatencyShedder shedder = new LatencyShedder();
    private final short[] music;
    private final short[] gathered;
    private final long openedMs;

    private Feed feed = Feed.SILENCE;
    private @Nullable Resampler resampler;
    private int liveRate;
    private int gatheredCount;
    private int musicAt;
    private int marginMs;
    private long liveUntilMs;
    private long comfortFromMs;
    private long duckedUntilMs;
    private boolean filledIn;
    private boolean catchingUp;
    private float bedGain;

    public CallerPlayout(PlayoutLink link, PromptAudioCache prompts, Reports reports, long nowMs) {
        this.rate = link.rate();
        this.farEnd = new FarEndQueue(link, nowMs);
        this.reports = reports;
        this.announcer = new AnnouncementPlayer(rate, prompts, reports);
        this.speech = new SpeechPlayout(rate);
        this.music = LocalSounds.music(rate);
        this.gathered = LocalSounds.silence(HOLD_STEP_MS, rate);
        openedMs = nowMs;
        liveUntilMs = nowMs;
        duckedUntilMs = nowMs;
    }

    public void feed(Feed next, long nowMs) {
        if (next != feed) {
            feed = next;
            resampler = null;
            gatheredCount = 0;
            liveUntilMs = nowMs;
            comfortFromMs = nowMs + SETTLE_MS + COMFORT_AFTER_MS;
            flush(nowMs);
        }
    }

    /** Keeps this much live audio queued at the far end. By default the queue is as short as possible. */
    public void keepAhead(int millis) {
        marginMs = millis;
    }

    public void announce(Announce announce, long nowMs) {
        announcer.add(announce, nowMs);
    }

    public void press(String digits) {
        announcer.press(digits);
    }

    public SpeechPlayout speech() {
        return speech;
    }

    public void marked(String name, long nowMs) {
        farEnd.marked(name, nowMs);
    }

    /** A frame of the programme, the return or the peer, whichever the feed is. */
    public void live(short[] samples, int sampleRate, long nowMs) {
        liveUntilMs = nowMs + LIVE_GAP_MS;
        comfortFromMs = nowMs + COMFORT_AFTER_MS;
        if (resampler == null || liveRate != sampleRate) {
            resampler = new Resampler(sampleRate, rate);
            liveRate = sampleRate;
        }
        short[] own = resampler.process(samples);
        if (feed != Feed.PROGRAMME) {
            relay(own, nowMs);
            return;
        }
        for (short sample : own) {
            gathered[gatheredCount++] = sample;
            if (gatheredCount == gathered.length) {
                gatheredCount = 0;
                relay(gathered, nowMs);
            }
        }
    }

    public void tick(long nowMs) {
        announcer.advance(nowMs);
        if (nowMs >= liveUntilMs) {
            fill(nowMs);
        }
        announcer.report(farEnd, nowMs);
        reportSpeech(nowMs);
        farEnd.expire(nowMs);
    }

    /** Whether the link has taken nothing for so long that its far end must be gone. */
    public boolean isStuck() {
        return farEnd.refusedMs() >= STUCK_MS;
    }

    /** The link is gone: whoever waits on speech is told how far it got. */
    public void close(long nowMs) {
        speech.cancelAll();
        speech.read(new float[rate * AudioFrame.MILLIS / 1_000]);
        reportSpeech(nowMs);
        farEnd.expire(Long.MAX_VALUE);
    }

    private void relay(short[] samples, long nowMs) {
        long lengthMs = samples.length * 1_000L / rate;
        int wantedMs = feed == Feed.PROGRAMME ? 0 : marginMs;
        if (filledIn
                || farEnd.leadMs(nowMs) > MAX_LIVE_LEAD_MS + lengthMs + wantedMs
                || (farEnd.backlogged() && isWordless())) {
            filledIn = false;
            flush(nowMs);
        }
        long leadMs = farEnd.leadMs(nowMs);
        if (feed != Feed.PROGRAMME) {
            CARRIER_QUEUE.record(leadMs, TimeUnit.MILLISECONDS);
        }
        catchingUp &= leadMs > lengthMs;
        if (!catchingUp && !shedder.drops(samples, lengthMs, leadMs - wantedMs, nowMs)) {
            render(leadMs < wantedMs ? FrameStretcher.of(samples) : samples, DUCKED_LIVE, nowMs);
            farEnd.probe(nowMs);
        }
    }

    /** Clears the far end's queue, or lets it drain if clearing would cut speech off. */
    private void flush(long nowMs) {
        catchingUp = !(isWordless() && farEnd.clear(nowMs));
    }

    private void fill(long nowMs) {
        boolean live = feed != Feed.SILENCE && feed != Feed.HOLD_MUSIC;
        boolean greetingNear = announcer.awaitsGreeting() && nowMs - openedMs < SETTLE_MS;
        boolean musical = !greetingNear
                && (feed == Feed.HOLD_MUSIC || announcer.awaitsGreeting() || (live && nowMs >= comfortFromMs));
        // An empty queue at the carrier is silence, and lets the first word of a reply play at once.
        while (musical || !isWordless()) {
            boolean prompt = !speech.isIdle() || feed == Feed.RETURN || feed == Feed.PEER;
            if (farEnd.leadMs(nowMs) >= (prompt ? SPEECH_LEAD_MS : HOLD_STEP_MS)) {
                return;
            }
            short[] bed = LocalSounds.silence(prompt ? SPEECH_STEP_MS : HOLD_STEP_MS, rate);
            if (musical) {
                for (int i = 0; i < bed.length; i++) {
                    bed[i] = music[musicAt];
                    musicAt = musicAt + 1 == music.length ? 0 : musicAt + 1;
                }
            }
            filledIn = live;
            render(bed, 0, nowMs);
        }
    }

    private void render(short[] bed, float duckedGain, long nowMs) {
        if (isWordless() && bedGain == 1) {
            farEnd.play(bed, nowMs);
            return;
        }
        float[] words = new float[bed.length];
        if (readWords(words, nowMs)) {
            duckedUntilMs = nowMs + DUCK_HOLD_MS;
        }
        float target = nowMs < duckedUntilMs ? duckedGain : 1;
        float fall = 1 / (0.03f * rate);
        float rise = 1 / (0.15f * rate);
        short[] mixed = new short[bed.length];
        for (int i = 0; i < mixed.length; i++) {
            bedGain = target < bedGain ? Math.max(target, bedGain - fall) : Math.min(target, bedGain + rise);
            mixed[i] = Pcm.toShort(words[i] + bedGain * Pcm.toFloat(bed[i]));
        }
        farEnd.play(mixed, nowMs);
    }

    /** Speech waits for an announcement, so that two voices never talk at once. */
    private boolean readWords(float[] words, long nowMs) {
        if (!announcer.isIdle()) {
            return announcer.read(words);
        }
        if (!speech.read(words)) {
            return false;
        }
        short[] spoken = Pcm.toShorts(words, words.length);
        int frame = rate * AudioFrame.MILLIS / 1_000;
        for (int at = 0; at < spoken.length; at += frame) {
            reports.spoke(
                    Arrays.copyOfRange(spoken, at, Math.min(spoken.length, at + frame)),
                    farEnd.leadMs(nowMs) + at * 1_000L / rate);
        }
        return true;
    }

    private boolean isWordless() {
        return announcer.isIdle() && speech.isIdle();
    }

    private void reportSpeech(long nowMs) {
        speech.report(new SpeechPlayout.Listener() {
            @Override
            public void began(String utteranceId) {
                reports.speechBegan(utteranceId);
            }

            @Override
            public void played(String utteranceId, long playedMs, boolean whole) {
                if (whole) {
                    farEnd.whenHeard(nowMs, () -> reports.speechPlayed(utteranceId, playedMs, true));
                } else {
                    reports.speechPlayed(utteranceId, playedMs, false);
                }
            }
        });
    }
}
